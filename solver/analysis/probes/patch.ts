import { elementOf, memoised, type Mesh } from '../../mesh/mesh';
import type { Spot } from '../../mesh/locate';
import { shapesOf } from '../../mesh/shape';
import { fansOf } from '../../mesh/topology';
import type { FieldReader } from './reader';

/** A spot by its cell's own coordinates: s along the side, and the share of the way there from the centroid. */
export interface CellPoint {
  element: number;
  cell: number;
  s: number;
  reach: number;
}

export function spotOf(mesh: Mesh, { element, cell, s, reach }: CellPoint): Spot {
  const [xi, eta] = shapesOf(mesh)[element].inCell(cell, s, reach);
  return { element, cell, xi, eta };
}

/** Points spread over an element, its corners and sides included. */
export function lattice(element: number, rings: number): CellPoint[] {
  const points: CellPoint[] = [];
  for (let cell = 0; cell < 3; cell++) {
    for (let ring = 1; ring <= rings; ring++) {
      for (let i = 0; i <= ring; i++) points.push({ element, cell, s: (2 * i) / ring - 1, reach: ring / rings });
    }
  }
  return points;
}

export const cornersOf = (mesh: Mesh, element: number): number[] => [
  ...mesh.triangles.subarray(3 * element, 3 * element + 3),
];

const elementsByPoint = memoised((mesh: Mesh): number[][] => {
  const elements: number[][] = [];
  for (const { point, corners } of fansOf(mesh).fans)
    elements[point] = [...(elements[point] ?? []), ...corners.map(elementOf)];
  return elements;
});

export const elementsAtPoint = (mesh: Mesh, point: number): number[] => elementsByPoint(mesh)[point] ?? [];

/** The size of the largest element at a point. */
export const tipSize = (mesh: Mesh, point: number): number =>
  Math.max(...elementsAtPoint(mesh, point).map((element) => mesh.diameter(element)));

/** The elements that share a corner with any of these, themselves included. */
export function surroundings(mesh: Mesh, elements: readonly number[]): number[] {
  return [
    ...new Set(
      elements.flatMap((element) => cornersOf(mesh, element)).flatMap((point) => elementsAtPoint(mesh, point)),
    ),
  ];
}

/**
 * The most that the two models differ anywhere in these elements. At one point they can agree by chance, but their
 * errors wave in different patterns, so over a whole element they do not.
 */
export function spreadOver(reader: FieldReader, elements: readonly number[]): number {
  return elements.reduce((most, element) => {
    const [equilibrium, displacement] = reader.onLattice(element, 4);
    return Math.max(most, ...equilibrium.map((value, point) => Math.abs(value - displacement[point])));
  }, 0);
}
