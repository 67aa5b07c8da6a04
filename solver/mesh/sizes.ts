// The target sizes of the first mesh.
import { InputError } from '../../app/errors';
import { formatCount, formatNumber } from '../../app/format';
import { facesOf, type Part } from '../../app/geometry/part';
import { curveLength } from '../../app/geometry/pieces';
import type { MeshSizes } from '../../app/model/resolved';

/** A first mesh with more elements than this is refused, as it would take too much time and memory. */
export const MAX_ELEMENTS = 500_000;
/**
 * The default size is the part's diameter divided by this. The first mesh can be coarse, since refinement finds where
 * to make it finer.
 */
const SIDES_ACROSS = 6;
/** The number of elements in an area of h², where h is the size. For equilateral triangles it is 4/√3. */
const ELEMENTS_PER_SQUARE = 2.3;
/**
 * A rough estimate of the extra elements for each side on an edge. They make the transition from the size on the edge
 * to the size in the face.
 */
const ELEMENTS_PER_BOUNDARY_SIDE = 3;
/** The size at a vertex is at least this many geometric tolerances, so that its neighbours stay distinct from it. */
const MIN_SIZE_IN_TOLERANCES = 10;

/** The target length of the sides in each face, along each edge and at each vertex. */
export interface Sizes {
  faces: number[];
  edges: number[];
  vertices: number[];
}

export function expectedElements(part: Part, { faces, edges }: Sizes): number {
  const inFaces = part.faces.reduce((sum, { area }, face) => sum + (ELEMENTS_PER_SQUARE * area) / faces[face] ** 2, 0);
  return part.edges.reduce(
    (sum, { curve }, edge) => sum + (ELEMENTS_PER_BOUNDARY_SIDE * curveLength(curve)) / edges[edge],
    inFaces,
  );
}

export function sizesOn(part: Part, diameter: number, { overall = diameter / SIDES_ACROSS, local }: MeshSizes): Sizes {
  const smallestLocalSize = (kind: keyof Sizes, index: number): number =>
    Math.min(...local.filter(({ target }) => target[kind].includes(index)).map(({ size }) => size));
  const faces = part.faces.map((_, face) => Math.min(overall, smallestLocalSize('faces', face)));
  const edges = part.edges.map((edge, index) =>
    Math.min(smallestLocalSize('edges', index), ...facesOf(edge).map((face) => faces[face])),
  );
  const vertices = part.vertices.map((_, vertex) =>
    Math.max(smallestLocalSize('vertices', vertex), MIN_SIZE_IN_TOLERANCES * part.tolerance),
  );

  const count = expectedElements(part, { faces, edges, vertices });
  if (count > MAX_ELEMENTS) {
    throw new InputError(
      `The mesh sizes ask for about ${formatNumber(count, 2)} elements, and the limit is ${formatCount(MAX_ELEMENTS)}; raise them, or remove them and let refinement choose.`,
      { path: ['mesh'] },
    );
  }
  return { faces, edges, vertices };
}

export function scaleSizes({ faces, edges, vertices }: Sizes, factor: number): Sizes {
  const scaled = (sizes: number[]): number[] => sizes.map((size) => factor * size);
  return { faces: scaled(faces), edges: scaled(edges), vertices: scaled(vertices) };
}
