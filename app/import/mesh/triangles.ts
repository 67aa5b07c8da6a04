// Converts a file's cells to anticlockwise triangles, and finds the cells on the left and right of each side.
import { InputError } from '../../errors';
import { formatPoint } from '../../format';
import { VertexSet } from '../../geometry/network';
import { boxDiagonal, boxOf, cross, distance, subtract, type Point } from '../../geometry/vector';
import type { NoteCollector } from '../common/notes';
import type { MeshCell, RawMesh } from './raw';

/** The z coordinates may vary by this share of the mesh's size, which allows for rounding in the file. */
const FLATNESS_TOLERANCE = 1e-6;
/**
 * Nodes that are closer together than this share of the mesh's size become one point. The nodes on the two faces of a
 * crack are an example.
 */
const MERGE_DISTANCE = 1e-8;

export interface MeshSide {
  from: number;
  to: number;
  middle?: Point;
  /** The cells on the left and on the right. A side on the boundary has only a left one. */
  left: MeshCell;
  right?: MeshCell;
  /** Whether the two cells have different nodes at one or both ends of the side, and so are not joined along it. */
  isCrack: boolean;
  /** The tags of the file's nodes at the ends of the side. */
  tags: [number, number];
}

export interface TriangulatedMesh {
  points: Point[];
  triangles: number[];
  sides: Map<number, MeshSide>;
  /** The point of each of the file's corner nodes. */
  pointOf: Map<number, number>;
  size: number;
}

/** A key for a pair of points that does not depend on their order. A double holds both numbers exactly. */
export const sideKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

const twiceAreaOf = (corners: Point[]): number =>
  corners.reduce(
    (sum, at, i) => sum + cross(subtract(at, corners[0]), subtract(corners[(i + 1) % corners.length], corners[0])),
    0,
  );

/** Splits a quadrilateral along the diagonal that gives the better triangles. A triangle is returned as it is. */
function splitIntoTriangles(corners: number[], points: Point[]): number[] {
  if (corners.length === 3) return corners;
  const [a, b, c, d] = corners;
  const quality = (nodes: number[]): number => {
    const at = nodes.map((node) => points[node]);
    return twiceAreaOf(at) / at.reduce((sum, point, i) => sum + distance(point, at[(i + 1) % 3]) ** 2, 0);
  };
  const worst = (both: number[]): number => Math.min(quality(both.slice(0, 3)), quality(both.slice(3)));
  const first = [a, b, c, a, c, d];
  const second = [b, c, d, b, d, a];
  return worst(first) >= worst(second) ? first : second;
}

export function triangulate({ nodes, cells }: RawMesh, factor: number, healed: NoteCollector): TriangulatedMesh {
  if (!cells.length)
    throw new InputError(
      'The mesh has no triangles or quadrilaterals; in Gmsh, mesh in 2D and put the surfaces in a physical group.',
    );
  const nodeAt = (tag: number): readonly [number, number, number] => {
    const node = nodes.get(tag);
    if (node) return node;
    throw new InputError(`An element uses node ${tag}, which the file does not define; save the mesh again.`);
  };
  const placeOf = (tag: number): Point => [factor * nodeAt(tag)[0], factor * nodeAt(tag)[1]];
  const used = [...new Set(cells.flatMap(({ corners }) => corners))];
  const size = boxDiagonal(boxOf(used.map(placeOf)));
  if (used.some((tag) => factor * Math.abs(nodeAt(tag)[2] - nodeAt(used[0])[2]) > FLATNESS_TOLERANCE * size))
    throw new InputError(
      'This is a 3D mesh, of a surface that leaves the xy plane; Bracket takes meshes that lie flat in it.',
    );
  const set = new VertexSet(MERGE_DISTANCE * size || 1);
  const pointOf = new Map(used.map((tag) => [tag, set.add(placeOf(tag))]));
  const points = set.vertices.map(({ at }) => at);
  const point = (tag: number): number => pointOf.get(tag) ?? 0;
  const triangles: number[] = [];
  const sides = new Map<number, MeshSide>();

  for (const cell of cells) {
    const { corners, middles } = cell;
    const cellSides = corners
      .map((tag, i): { tags: MeshSide['tags']; middle?: number } => ({
        tags: [tag, corners[(i + 1) % corners.length]],
        middle: middles.at(i),
      }))
      .filter(({ tags: [from, to] }) => point(from) !== point(to));
    const area = twiceAreaOf(cellSides.map(({ tags }) => points[point(tags[0])]));
    if (cellSides.length < 3 || !area) {
      healed.add('Elements of no area removed', placeOf(corners[0]));
      continue;
    }
    if (area < 0) for (const side of cellSides.reverse()) side.tags.reverse();
    triangles.push(
      ...splitIntoTriangles(
        cellSides.map(({ tags }) => point(tags[0])),
        points,
      ),
    );
    for (const { tags, middle } of cellSides) {
      const [from, to] = tags.map(point);
      const other = sides.get(sideKey(from, to));
      if (other && (other.right || other.from === from))
        throw new InputError(`Elements overlap at ${formatPoint(points[from])}; remove the doubled ones.`);
      if (other) {
        other.right = cell;
        other.isCrack = other.tags[0] !== tags[1] || other.tags[1] !== tags[0];
      } else
        sides.set(sideKey(from, to), {
          from,
          to,
          tags,
          left: cell,
          isCrack: false,
          middle: middle === undefined ? undefined : placeOf(middle),
        });
    }
  }
  return { points, triangles, sides, pointOf, size };
}
