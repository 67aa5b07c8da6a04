// The hybrid equilibrium element of a theory (Fraeijs de Veubeke and Sander 1968). Its stiffness is K = G H⁻¹ Gᵀ.
// H = ∫ σ·C σ is the flexibility matrix of the stress modes, and the connection matrix G holds the generalised forces
// of those modes on the corners, the sides and the interior. The degrees of freedom are the displacements on which
// these forces do work.
import { areaRule, type AreaRule } from '../fem/quadrature';
import { rowsOf, scaledRows, solveDense, stackRows, matrixProduct, transposed } from '../linalg/dense-matrices';
import { addScaled, linearCombination } from '../linalg/vectors';
import { type ElementMapping, mappingsOf, REFERENCE_CORNERS } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { Side } from '../mesh/side';
import { applyOperator, type AnalyticField } from '../fem/differential-operator';
import {
  constantModeOnBoundary,
  dofsPerElement,
  dofsPerSide,
  type DofLayout,
  type ElementType,
  type FiniteElement,
} from './element';
import { offsetIn } from './offsets';
import type { ReferencePoint } from './orthonormal-basis';
import { Polynomials } from './polynomials';
import { RigidBodyModes } from './rigid-body-modes';
import { legendreCoefficients, sideIntegrals, valuesAlong } from './side-integrals';
import { sideShapeFunctions, type SideShapeFunctions } from './side-shape-functions';
import type { Theory } from './theory';

export class EquilibriumElementType implements ElementType {
  readonly layout: DofLayout;
  /** The polynomials of the primary field inside the element. Their weights are the interior degrees of freedom. */
  readonly primarySpace: Polynomials;
  private readonly size: number;
  private readonly toPrimarySpace: Float64Array;

  constructor(private readonly theory: Theory) {
    this.primarySpace = Polynomials.complete([theory.loadDegree]);
    const interiorDofCount = this.primarySpace.size;
    this.layout = {
      vertexDofs: theory.cornerForce ? theory.vertexDofs.slice(0, 1) : [],
      traceDofCounts: theory.traces.map(({ degree }) => degree + 1),
      interiorDofCount,
    };
    const size = dofsPerElement(this.layout);
    this.size = size;
    this.toPrimarySpace = new Float64Array(interiorDofCount * size);
    for (let i = 0; i < interiorDofCount; i++) this.toPrimarySpace[i * size + size - interiorDofCount + i] = 1;
  }

  /** The L² projection of a function onto `primarySpace`. The function is given at the points of `projectionRule`. */
  project(mapping: ElementMapping, values: Float64Array): Float64Array {
    return this.primarySpace.projection(mapping, this.projectionRule(mapping), values);
  }

  projectionRule(mapping: ElementMapping): AreaRule {
    return areaRule(mapping, this.theory.displacementSpace.basis.degree);
  }

  /** The rows of G: for each degree of freedom, the generalised force of every stress mode. */
  private generalisedForces(
    mesh: Mesh,
    index: number,
    modes: Polynomials,
    shapeFunctions: SideShapeFunctions[],
  ): Float64Array[] {
    const { traces, cornerForce, load, degree } = this.theory;
    const mapping = mappingsOf(mesh)[index];
    const corners = Array.from({ length: 3 * this.layout.vertexDofs.length }, () => new Float64Array(modes.size));
    const sides = [0, 1, 2].flatMap((local) => {
      const side = mesh.elementSides[3 * index + local];
      const geometry = new Side(mesh, side);
      const sign = mesh.isForward(index, local) ? 1 : -1;
      if (cornerForce) {
        for (const end of [0, 1]) {
          const s = sign * (2 * end - 1);
          const operator = cornerForce(geometry.point(s).tangent);
          const force = modes.evaluate(mapping, locationOnSide(mesh, index, side, s), operator);
          addScaled(corners[(local + end) % 3], 0, 1 - 2 * end, force, 0, modes.size);
        }
      }
      const samples = geometry.samples(Math.max(degree, modes.basis.degree));
      const lengths = new Float64Array(samples.map(({ speed }) => sign * speed));
      const byTrace = traces.map(({ traction }, trace) => {
        const tractions = valuesAlong({ mesh, element: index, side, samples }, modes, traction);
        return sideIntegrals(samples, (sample) => shapeFunctions[local](trace, sample), scaledRows(tractions, lengths));
      });
      const ones = traces.map(() => 1);
      return rowsOf(linearCombination(byTrace, ones), dofsPerSide(this.layout));
    });
    const loads = this.primarySpace.products(mapping, [1], modes.apply(mapping, [load]));
    const interior = rowsOf(loads, this.primarySpace.size);
    return [...corners, ...sides, ...interior];
  }

  /** The degrees of freedom for a rigid motion about the element's first corner. */
  private rigidDofs(mesh: Mesh, index: number, motion: AnalyticField): Float64Array {
    const mapping = mappingsOf(mesh)[index];
    const motionAt = (point: ReferencePoint): number[] => motion(offsetIn(mapping, point));
    const atVertices = REFERENCE_CORNERS.flatMap(([xi, eta], cell) =>
      this.layout.vertexDofs.map((operator) => applyOperator(operator, motionAt({ cell, xi, eta }))),
    );
    const onSides = [0, 1, 2].flatMap((local) => {
      const side = mesh.elementSides[3 * index + local];
      const geometry = new Side(mesh, side);
      // On a straight side the traces of a rigid motion are linear.
      const samples = geometry.samples(geometry.chordOffset ? this.theory.degree : 1);
      const motions = new Map(samples.map(({ s }) => [s, motionAt(locationOnSide(mesh, index, side, s))]));
      return this.theory.traces.flatMap(({ degree, operator }) =>
        legendreCoefficients(samples, degree + 1, ({ s, tangent }) =>
          applyOperator(operator(tangent), motions.get(s) ?? []),
        ).map((coefficient, k) => (geometry.chordOffset || k < 2 ? coefficient : 0)),
      );
    });
    const rule = this.projectionRule(mapping);
    const [constant, byX = 0, byY = 0] = motion([0, 0]);
    const byXi = byX * mapping.xXi + byY * mapping.yXi;
    const byEta = byX * mapping.xEta + byY * mapping.yEta;
    const inside = rule.xi.map((xi, point) => constant + byXi * xi + byEta * rule.eta[point]);
    return Float64Array.from([...atVertices, ...onSides, ...this.project(mapping, inside)]);
  }

  element(mesh: Mesh, index: number): FiniteElement {
    const { theory, layout, size, primarySpace, toPrimarySpace } = this;
    const mapping = mappingsOf(mesh)[index];
    const space = theory.stresses(mapping);
    const constantMode = Float64Array.from([
      ...constantModeOnBoundary(layout),
      ...toPrimarySpace.subarray(size - primarySpace.size, size),
    ]);
    const sideStart = (local: number): number => 3 * layout.vertexDofs.length + local * dofsPerSide(layout);
    const rigidModes = new RigidBodyModes(
      [constantMode, ...theory.rigid.slice(1).map((motion) => this.rigidDofs(mesh, index, motion))],
      theory.rigid.map((_, i) => (layout.vertexDofs.length ? i : sideStart(i))),
    );
    const shapeFunctions = [0, 1, 2].map((local) =>
      sideShapeFunctions(theory, layout, new Side(mesh, mesh.elementSides[3 * index + local])),
    );
    const forces = this.generalisedForces(mesh, index, space, shapeFunctions);
    // Rounding lets the forces do a little work on the rigid motions. Correcting the forces at the anchors (see
    // `RigidBodyModes`) removes that work.
    const rigidWorks = rowsOf(
      matrixProduct(stackRows(rigidModes.motions), stackRows(forces), size),
      rigidModes.motions.length,
    );
    rigidModes.anchors.forEach((anchor, i) =>
      rigidWorks.forEach((work, mode) =>
        addScaled(forces[anchor], 0, -rigidModes.fromAnchors[mode * rigidWorks.length + i], work, 0, space.size),
      ),
    );
    const connection = stackRows(forces);
    const flexibility = space
      .apply(mapping, theory.stress)
      .products(mapping, theory.laws[mesh.faces[index]].compliance);
    const toSpace = solveDense(flexibility, space.size, transposed(connection, size));
    return {
      stiffness: matrixProduct(connection, toSpace, space.size),
      space,
      toSpace,
      primarySpace,
      toPrimarySpace,
      rigidModes,
      traceShapeFunctions(side, trace, point) {
        const values = new Float64Array(size);
        const local = mesh.localSide(index, side);
        values.set(shapeFunctions[local](trace, point), sideStart(local));
        return values;
      },
    };
  }
}
