// Relative unknowns for the tiny elements of a plate.
//
// A thin element of size h has a stiffness of about D / h² against a deflection, and in exact arithmetic none against a
// uniform one. Rounding leaves ε D / h² of that, which holds the plate like a spring. So in each cluster of tiny
// elements one unknown, the datum, keeps the deflection, and the others keep their difference from it. The datum then
// drops out of those elements' stiffness exactly, and the differences keep all their digits. Clusters nest, so that this
// holds at every scale. It is a change of basis, and alters no result in exact arithmetic.
import { elementOf, type Mesh } from '../mesh/mesh';
import { fansOf } from '../mesh/topology';
import type { Element } from './element';

/** The elements of a cluster are this many times smaller than those that form the cluster round it, or than the part. */
const TIER = 256;

/** Weights on some unknowns. */
export interface Sparse {
  dofs: Int32Array;
  weights: Float64Array;
}

/** One of an element's own unknowns. */
export interface Slot {
  element: number;
  local: number;
}

/** An element's own unknown `row` takes `weight` times the model's unknown in `column`. */
interface Term {
  row: number;
  column: number;
  weight: number;
}

/** The matrix T that gives an element's own unknowns from some of the model's. With no terms it is the identity. */
export class ElementMap {
  constructor(
    readonly dofs: Int32Array,
    private readonly size = dofs.length,
    private readonly terms?: Term[],
  ) {}

  /** T u */
  gather(values: Float64Array): Float64Array {
    const { dofs, size, terms } = this;
    const own = new Float64Array(size);
    if (terms) for (const { row, column, weight } of terms) own[row] += weight * values[dofs[column]];
    else for (let i = 0; i < size; i++) own[i] = values[dofs[i]];
    return own;
  }

  /** Tᵀ f */
  scatter(own: Float64Array): Sparse {
    const { dofs, terms } = this;
    if (!terms) return { dofs, weights: own };
    const weights = new Float64Array(dofs.length);
    for (const { row, column, weight } of terms) weights[column] += weight * own[row];
    return { dofs, weights };
  }

  /** Tᵀ K T */
  block(own: Float64Array): { dofs: Int32Array; matrix: Float64Array } {
    const { dofs, size, terms } = this;
    if (!terms) return { dofs, matrix: own };
    const matrix = new Float64Array(dofs.length ** 2);
    for (const a of terms)
      for (const b of terms)
        matrix[a.column * dofs.length + b.column] += a.weight * b.weight * own[a.row * size + b.row];
    return { dofs, matrix };
  }
}

/** The groups of these elements that hang together by their corners. */
function clustersOf(mesh: Mesh, elements: readonly number[]): number[][] {
  const { fans, fanOfCorner } = fansOf(mesh);
  const left = new Set(elements);
  const clusters: number[][] = [];
  for (const seed of elements) {
    if (!left.delete(seed)) continue;
    const cluster = [seed];
    for (const element of cluster)
      for (const fan of fanOfCorner.subarray(3 * element, 3 * element + 3))
        for (const corner of fans[fan].corners) if (left.delete(elementOf(corner))) cluster.push(elementOf(corner));
    clusters.push(cluster);
  }
  return clusters;
}

/** For each size below which elements form clusters, those elements. The smallest size comes first. */
function tiersOf(mesh: Mesh): number[][] {
  const tiers: number[][] = [];
  for (let [elements, limit] = [[...mesh.faces.keys()], mesh.part.size / TIER]; ; limit /= TIER) {
    elements = elements.filter((element) => mesh.diameter(element) < limit);
    if (!elements.length) return tiers;
    tiers.unshift(elements);
  }
}

export class Datums {
  /** For each relative unknown, its datum. That of a held unknown is held too, so that supports stay as they were. */
  readonly datumOf = new Map<number, number>();
  /** An element that each datum belongs to. */
  readonly slots = new Map<number, Slot>();
  /** All unknowns of the elements in clusters. */
  readonly clustered = new Set<number>();
  /** Those of them in a cluster within a cluster. */
  private readonly nested = new Set<number>();

  /** `dofs` are each element's unknowns. */
  constructor(
    private readonly elements: readonly Element[],
    private readonly dofs: readonly Int32Array[],
  ) {}

  /** Makes the unknowns of the tiny elements relative. */
  choose(mesh: Mesh, isHeld: (dof: number) => boolean): void {
    const tiers = tiersOf(mesh);
    for (const element of tiers.at(-2) ?? []) for (const dof of this.dofs[element]) this.nested.add(dof);
    for (const cluster of tiers.flatMap((tier) => clustersOf(mesh, tier))) {
      const absolute = new Map<number, Slot>();
      for (const element of cluster.sort((a, b) => mesh.diameter(b) - mesh.diameter(a))) {
        this.dofs[element].forEach((dof, local) => {
          this.clustered.add(dof);
          if (this.levelOf(element)[local] && !this.datumOf.has(dof)) absolute.set(dof, { element, local });
        });
      }
      // The datum is where the elements are smallest, so that the differences there are smallest too.
      const candidates = [...absolute].filter(([, { element, local }]) => this.levelOf(element)[local] === 1);
      const [datum, slot] = candidates.findLast(([dof]) => isHeld(dof)) ?? candidates[candidates.length - 1];
      this.slots.set(datum, slot);
      for (const dof of absolute.keys()) if (dof !== datum) this.datumOf.set(dof, datum);
    }
  }

  /** The element's own unknowns for a uniform deflection of 1. */
  private levelOf(element: number): Float64Array {
    return this.elements[element].rigid.motions[0];
  }

  /** The unknowns that add up to this one's absolute value: itself, its datum, the datum of that, and so on. */
  chainOf(dof: number): number[] {
    const datum = this.datumOf.get(dof);
    return datum === undefined ? [dof] : [dof, ...this.chainOf(datum)];
  }

  /**
   * Given a movement of the held unknowns, keeps the others from following their datums. Nested clusters do follow:
   * they have next to no mass, and straining them would bring back the rounding.
   */
  keepStill(values: Float64Array, held: ReadonlyMap<number, unknown>): void {
    this.dofs.forEach((own, element) =>
      own.forEach((dof, local) => {
        const datum = this.datumOf.get(dof);
        if (datum === undefined || held.has(dof) || this.nested.has(dof)) return;
        values[dof] = -this.levelOf(element)[local] * values[datum];
      }),
    );
  }

  /** `whole` gives an element's own unknowns. `straining` leaves out the datums that only move it bodily. */
  mapsOf(element: number): { whole: ElementMap; straining: ElementMap } {
    const own = this.dofs[element];
    const level = this.levelOf(element);
    const identity = new ElementMap(own);
    if (!own.some((dof) => this.datumOf.has(dof))) return { whole: identity, straining: identity };
    const chains = Array.from(own, (dof) => this.chainOf(dof));
    const mapWithout = (omitted: readonly number[]): ElementMap => {
      const kept = chains.map((chain) => chain.filter((dof) => !omitted.includes(dof)));
      if (kept.every((chain) => chain.length === 1)) return identity;
      const columns = [...new Set(kept.flat())];
      const terms = kept.flatMap((chain, row) =>
        chain.map((dof, step) => ({ row, column: columns.indexOf(dof), weight: step ? level[row] : 1 })),
      );
      return new ElementMap(Int32Array.from(columns), own.length, terms);
    };
    const shared = chains
      .filter((_, row) => level[row])
      .reduce((common, chain) => common.filter((dof) => chain.includes(dof)));
    return { whole: mapWithout([]), straining: mapWithout(shared) };
  }
}
