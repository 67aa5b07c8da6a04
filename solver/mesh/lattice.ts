import type { AreaRule } from './area-rule';
import { memoised } from './mesh';
import { REFERENCE_SHAPE, type Shape } from './shape';

/** The number of a point in a cell's lattice: the i-th along a ring, counted from the centroid. */
export const nodeAt = (ring: number, i: number): number => (ring * (ring + 1)) / 2 + i;

const latticesOf = memoised<Shape, Map<number, AreaRule>>(() => new Map());

/** Points spread over each cell in turn, its corners and sides included. As a rule, it has its functions tabulated. */
export function latticeOn(element: Shape, rings: number): AreaRule {
  const shape = element.curved ? element : REFERENCE_SHAPE;
  const lattices = latticesOf(shape);
  const lattice = lattices.get(rings) ?? buildLattice(shape, rings);
  lattices.set(rings, lattice);
  return lattice;
}

function buildLattice(shape: Shape, rings: number): AreaRule {
  const perCell = nodeAt(rings + 1, 0);
  const count = 3 * perCell;
  const cell = new Uint8Array(count).map((_, node) => node / perCell);
  const xi = new Float64Array(count);
  const eta = new Float64Array(count);
  for (let side = 0, node = 0; side < 3; side++) {
    for (let ring = 0; ring <= rings; ring++) {
      for (let i = 0; i <= ring; i++, node++)
        [xi[node], eta[node]] = shape.inCell(side, ring ? (2 * i) / ring - 1 : 0, ring / rings);
    }
  }
  return { shape, count, cell, xi, eta, weight: new Float64Array(count).fill(1 / (2 * count)) };
}
