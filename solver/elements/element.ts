// What the displacement element and the equilibrium element have in common. The degrees of freedom of an element are
// ordered by its three vertices, then its three sides, and then its interior.
import type { Mesh } from '../mesh/mesh';
import type { SidePoint } from '../mesh/side';
import type { DifferentialOperator } from '../fem/differential-operator';
import type { Polynomials } from './polynomials';
import type { RigidBodyModes } from './rigid-body-modes';

/** How many degrees of freedom an element has on each vertex, on each side and inside. */
export interface DofLayout {
  /** The operators whose values are the degrees of freedom at a vertex. */
  vertexDofs: DifferentialOperator[];
  /** For each trace, how many of its Legendre coefficients are degrees of freedom on a side. */
  traceDofCounts: number[];
  interiorDofCount: number;
}

/** The matrices and the shape functions of one element of a mesh. */
export interface FiniteElement {
  stiffness: Float64Array;
  /**
   * The basis of the element's solution: displacements for a displacement element, and stress modes for an equilibrium
   * element.
   */
  space: Polynomials;
  /** The matrix that gives the weights of the functions of `space` from the degrees of freedom. */
  toSpace: Float64Array;
  /** Functions whose field 0 is the element's primary field. Area loads and the mass act on these. */
  primarySpace: Polynomials;
  /** The matrix that gives the weights of the functions of `primarySpace` from the degrees of freedom. */
  toPrimarySpace: Float64Array;
  rigidModes: RigidBodyModes;
  /**
   * For each degree of freedom, the trace of its shape function at a point of a side. `side` is numbered in the mesh.
   */
  traceShapeFunctions(side: number, trace: number, point: SidePoint): Float64Array;
}

/** The displacement element or the equilibrium element of one theory. */
export interface ElementType {
  layout: DofLayout;
  element(mesh: Mesh, index: number): FiniteElement;
}

export const dofsPerSide = ({ traceDofCounts }: DofLayout): number =>
  traceDofCounts.reduce((sum, count) => sum + count, 0);

export const dofsPerElement = (layout: DofLayout): number =>
  3 * (layout.vertexDofs.length + dofsPerSide(layout)) + layout.interiorDofCount;

/** The position of a trace's first degree of freedom among those of a side. */
export const traceStart = ({ traceDofCounts }: DofLayout, trace: number): number =>
  traceDofCounts.slice(0, trace).reduce((sum, count) => sum + count, 0);

/** The degrees of freedom on the vertices and the sides of an element for a uniform primary field of 1. */
export function constantModeOnBoundary({ vertexDofs, traceDofCounts }: DofLayout): number[] {
  const vertex = vertexDofs.map((_, i) => Number(i === 0));
  const side = traceDofCounts.flatMap((count, trace) =>
    Array.from({ length: count }, (_, k) => Number(trace === 0 && k === 0)),
  );
  return [vertex, vertex, vertex, side, side, side].flat();
}
