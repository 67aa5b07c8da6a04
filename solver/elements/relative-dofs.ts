// Relative degrees of freedom for the tiny elements of a plate.
//
// A thin plate element of size h has a stiffness of about D / h² against a deflection. In exact arithmetic it has none
// against a uniform deflection, but rounding leaves about ε D / h², which supports the plate like a spring. So in each
// cluster of tiny elements one degree of freedom, the reference, keeps the deflection itself, and the others keep their
// difference from the reference. The reference then drops out of the stiffness of those elements exactly, and the
// differences keep all their digits. Clusters are nested, so that this holds at every scale. It is only a change of
// basis, and alters no result in exact arithmetic.
import { elementOf, type Mesh } from '../mesh/mesh';
import { fansOf } from '../mesh/topology';
import { DofTransformation } from './dof-transformation';
import type { FiniteElement } from './element';

/**
 * Elements whose diameter is below (size of the part) / ratioⁿ form the clusters of level n = 1, 2, and so on. Within a
 * cluster, rounding error is amplified by at most the square of the ratio. A smaller ratio would nest the clusters more
 * deeply, and so couple more degrees of freedom.
 */
const CLUSTER_SIZE_RATIO = 256;

/** A degree of freedom by its position in one element. */
export interface ElementDof {
  element: number;
  local: number;
}

export interface ElementTransformations {
  /** Gives the element's degrees of freedom as full values, not as differences from their references. */
  absolute: DofTransformation;
  /** Leaves out the references that only translate the element. The strains are the same, with less rounding error. */
  withoutTranslation: DofTransformation;
}

/** Groups elements into clusters that are connected through shared vertices. */
function clustersOf(mesh: Mesh, elements: readonly number[]): number[][] {
  const { fans, fanOfCorner } = fansOf(mesh);
  const unvisited = new Set(elements);
  const clusters: number[][] = [];
  for (const seed of elements) {
    if (!unvisited.delete(seed)) continue;
    const cluster = [seed];
    for (const element of cluster)
      for (const fan of fanOfCorner.subarray(3 * element, 3 * element + 3))
        for (const corner of fans[fan].corners)
          if (unvisited.delete(elementOf(corner))) cluster.push(elementOf(corner));
    clusters.push(cluster);
  }
  return clusters;
}

/** For each size limit, the elements that are smaller than it. The smallest limit comes first. */
function elementsByScale(mesh: Mesh): number[][] {
  const scales: number[][] = [];
  let elements = [...mesh.faces.keys()];
  for (let limit = mesh.part.size / CLUSTER_SIZE_RATIO; ; limit /= CLUSTER_SIZE_RATIO) {
    elements = elements.filter((element) => mesh.diameter(element) < limit);
    if (!elements.length) return scales;
    scales.unshift(elements);
  }
}

export class RelativeDofs {
  /**
   * The reference of each relative degree of freedom. A constrained degree of freedom has a constrained reference, so
   * that the change of basis leaves the form of the Dirichlet constraints unchanged.
   */
  readonly referenceOf = new Map<number, number>();
  /** For each reference, its position in one of the elements that it belongs to. */
  readonly referencePositions = new Map<number, ElementDof>();
  /** All degrees of freedom of the elements in clusters. */
  readonly clustered = new Set<number>();
  /** The degrees of freedom of the elements in clusters that lie within other clusters. */
  private readonly nested = new Set<number>();

  /** `dofs` are the global degrees of freedom of each element. All are absolute until `chooseReferences` is called. */
  constructor(
    private readonly elements: readonly FiniteElement[],
    private readonly dofs: readonly Int32Array[],
  ) {}

  /** Finds the clusters, from the innermost outwards, and makes their deflections relative. */
  chooseReferences(mesh: Mesh, isConstrained: (dof: number) => boolean): void {
    const scales = elementsByScale(mesh);
    for (const element of scales.at(-2) ?? []) for (const dof of this.dofs[element]) this.nested.add(dof);
    for (const cluster of scales.flatMap((elements) => clustersOf(mesh, elements))) {
      const absolute = new Map<number, ElementDof>();
      for (const element of cluster.sort((a, b) => mesh.diameter(b) - mesh.diameter(a))) {
        this.dofs[element].forEach((dof, local) => {
          this.clustered.add(dof);
          if (this.constantMode(element)[local] && !this.referenceOf.has(dof)) absolute.set(dof, { element, local });
        });
      }
      // The reference is taken where the elements are smallest, so that the differences are smallest there too.
      const candidates = [...absolute].filter(([, { element, local }]) => this.constantMode(element)[local] === 1);
      const [reference, position] =
        candidates.findLast(([dof]) => isConstrained(dof)) ?? candidates[candidates.length - 1];
      this.referencePositions.set(reference, position);
      for (const dof of absolute.keys()) if (dof !== reference) this.referenceOf.set(dof, reference);
    }
  }

  /** The element's degrees of freedom for a uniform deflection of 1. */
  private constantMode(element: number): Float64Array {
    return this.elements[element].rigidModes.motions[0];
  }

  /**
   * A degree of freedom, its reference, the reference of that one, and so on. Together they give its absolute value.
   */
  chainOf(dof: number): number[] {
    const reference = this.referenceOf.get(dof);
    return reference === undefined ? [dof] : [dof, ...this.chainOf(reference)];
  }

  /**
   * `values` hold a motion of the constrained degrees of freedom. This sets the free ones so that they stay at rest,
   * instead of moving with their references. Nested clusters still move with their references, because they have almost
   * no mass, and straining them would bring back the rounding error.
   */
  keepFreeDofsAtRest(values: Float64Array, constrained: ReadonlyMap<number, unknown>): void {
    this.dofs.forEach((elementDofs, element) =>
      elementDofs.forEach((dof, local) => {
        const reference = this.referenceOf.get(dof);
        if (reference === undefined || constrained.has(dof) || this.nested.has(dof)) return;
        values[dof] = -this.constantMode(element)[local] * values[reference];
      }),
    );
  }

  transformationsOf(element: number): ElementTransformations {
    const elementDofs = this.dofs[element];
    const constantMode = this.constantMode(element);
    const identity = new DofTransformation(elementDofs);
    if (!elementDofs.some((dof) => this.referenceOf.has(dof)))
      return { absolute: identity, withoutTranslation: identity };
    const chains = Array.from(elementDofs, (dof) => this.chainOf(dof));
    const transformationWithout = (omitted: readonly number[]): DofTransformation => {
      const kept = chains.map((chain) => chain.filter((dof) => !omitted.includes(dof)));
      if (kept.every((chain) => chain.length === 1)) return identity;
      const columns = [...new Set(kept.flat())];
      const entries = kept.flatMap((chain, row) =>
        chain.map((dof, step) => ({ row, column: columns.indexOf(dof), weight: step ? constantMode[row] : 1 })),
      );
      return new DofTransformation(Int32Array.from(columns), elementDofs.length, entries);
    };
    const sharedReferences = chains
      .filter((_, row) => constantMode[row])
      .reduce((common, chain) => common.filter((dof) => chain.includes(dof)));
    return { absolute: transformationWithout([]), withoutTranslation: transformationWithout(sharedReferences) };
  }
}
