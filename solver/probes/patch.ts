// Patches: the elements that meet at a point of the mesh, or that surround other elements.
import { elementOf, memoised, type Mesh } from '../mesh/mesh';
import { fansOf } from '../mesh/topology';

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

/** The diameter of the largest element at a point. */
export const tipSize = (mesh: Mesh, point: number): number =>
  Math.max(...elementsAtPoint(mesh, point).map((element) => mesh.diameter(element)));

/** The given elements, and all elements that share a corner with one of them. */
export function withNeighbours(mesh: Mesh, elements: readonly number[]): number[] {
  const corners = elements.flatMap((element) => cornersOf(mesh, element));
  return [...new Set(corners.flatMap((point) => elementsAtPoint(mesh, point)))];
}
