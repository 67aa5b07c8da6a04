import type { AreaRule } from './quadrature';
import { memoised } from '../mesh/mesh';
import { REFERENCE_MAPPING, type ElementMapping } from '../mesh/element-mapping';

/**
 * The index of the i-th point of a ring in a cell's lattice. A ring is a row of points parallel to the element's side.
 * Ring 0 is the centroid, and the last ring lies on the side.
 */
export const nodeAt = (ring: number, i: number): number => (ring * (ring + 1)) / 2 + i;

const latticesOf = memoised<ElementMapping, Map<number, AreaRule>>(() => new Map());

/**
 * Evenly spaced points over the three cells of an element, corners and sides included. They have the form of a
 * quadrature rule, so that the elements tabulate their shape functions there only once.
 */
export function latticeOn(element: ElementMapping, rings: number): AreaRule {
  const mapping = element.curved ? element : REFERENCE_MAPPING;
  const lattices = latticesOf(mapping);
  const lattice = lattices.get(rings) ?? buildLattice(mapping, rings);
  lattices.set(rings, lattice);
  return lattice;
}

function buildLattice(mapping: ElementMapping, rings: number): AreaRule {
  const perCell = nodeAt(rings + 1, 0);
  const count = 3 * perCell;
  const cell = new Uint8Array(count).map((_, node) => node / perCell);
  const xi = new Float64Array(count);
  const eta = new Float64Array(count);
  for (let side = 0, node = 0; side < 3; side++) {
    for (let ring = 0; ring <= rings; ring++) {
      for (let i = 0; i <= ring; i++, node++)
        [xi[node], eta[node]] = mapping.inCell(side, ring ? (2 * i) / ring - 1 : 0, ring / rings);
    }
  }
  return { mapping, count, cell, xi, eta, weight: new Float64Array(count).fill(1 / (2 * count)) };
}
