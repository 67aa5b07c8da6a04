import { InputError } from '../../app/errors';
import { facesOf, type Part } from '../../app/geometry/part';
import { curveLength } from '../../app/geometry/pieces';
import type { MeshSizes } from '../../app/model/problem';
import { formatCount, formatNumber } from '../../app/result/format';

export const MOST_ELEMENTS = 500_000;
/** A first mesh is coarse, since refinement finds where it must be finer. */
const SIDES_ACROSS = 6;

/** The longest side wanted in each face, along each edge and at each vertex. */
export interface Sizes {
  faces: number[];
  edges: number[];
  vertices: number[];
}

export function expectedElements(part: Part, { faces, edges }: Sizes): number {
  const inFaces = part.faces.reduce((sum, { area }, face) => sum + (2.3 * area) / faces[face] ** 2, 0);
  return part.edges.reduce((sum, { curve }, edge) => sum + (3 * curveLength(curve)) / edges[edge], inFaces);
}

export function sizesOn(part: Part, diameter: number, { overall = diameter / SIDES_ACROSS, local }: MeshSizes): Sizes {
  const least = (kind: keyof Sizes, index: number): number =>
    Math.min(...local.filter(({ target }) => target[kind].includes(index)).map(({ size }) => size));
  const faces = part.faces.map((_, face) => Math.min(overall, least('faces', face)));
  const edges = part.edges.map((edge, index) =>
    Math.min(least('edges', index), ...facesOf(edge).map((face) => faces[face])),
  );
  const vertices = part.vertices.map((_, vertex) => Math.max(least('vertices', vertex), 10 * part.tolerance));

  const count = expectedElements(part, { faces, edges, vertices });
  if (count > MOST_ELEMENTS) {
    throw new InputError(
      `The mesh sizes ask for about ${formatNumber(count, 2)} elements, and the limit is ${formatCount(MOST_ELEMENTS)}; raise them, or remove them and let refinement choose.`,
      { path: ['mesh'] },
    );
  }
  return { faces, edges, vertices };
}

export function scaleSizes({ faces, edges, vertices }: Sizes, factor: number): Sizes {
  const scaled = (sizes: number[]): number[] => sizes.map((size) => factor * size);
  return { faces: scaled(faces), edges: scaled(edges), vertices: scaled(vertices) };
}
