// Builds a mesh from the one that a model stores. Only nodes and triangles are stored. The edges and faces that they
// belong to are found here each time, so an edit of the part cannot leave that information out of date.
import { assert, InputError } from '../../app/errors';
import { BoxIndex } from '../../app/geometry/box-index';
import { VertexSet } from '../../app/geometry/network';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import { nearlyStraightPieces, nearestOnPiece, pieceBox } from '../../app/geometry/pieces';
import { boxOf, cross, subtract, type Point } from '../../app/geometry/vector';
import type { StoredMesh } from '../../app/model/base-model';
import { Mesh, type Segment } from './mesh';
import { bisectElements } from './refine';
import { slitMesh } from './slit';
import { checkMesh, checkTopology, GOOD_QUALITY, distortedElements } from './validity';

/** A node within this share of the part's size from a curve is moved onto it. This allows for rounding in the file. */
const SNAP_DISTANCE = 1e-6;

function segmentsOf(part: Part, points: Point[]): Segment[] {
  const reach = SNAP_DISTANCE * part.size;
  const index = new BoxIndex([...points.keys()].slice(part.vertices.length), (node) => boxOf([points[node]]));
  return part.edges.flatMap(({ curve, from, to }, edge) => {
    const inner = new Map<number, number>();
    for (const piece of nearlyStraightPieces(curve)) {
      for (const node of index.search(pieceBox(piece, reach))) {
        const { t, at, distance } = nearestOnPiece(piece, points[node]);
        if (distance > reach || inner.has(node)) continue;
        inner.set(node, t);
        points[node] = at;
      }
    }
    const stops = [[from, 0], ...[...inner].sort((a, b) => a[1] - b[1]), [to, 1]];
    return stops.slice(1).map(([end, t1], i) => ({ edge, from: stops[i][0], to: end, t0: stops[i][1], t1 }));
  });
}

/**
 * Finds the face of each triangle, by a flood fill that starts on the left and right of each edge and stops at other
 * edges.
 */
function facesOf(mesh: Mesh): Int32Array {
  const faces = new Int32Array(mesh.elementCount).fill(OUTSIDE);
  const queue = [...mesh.segments].flatMap(([side, { edge }]) => {
    const { left, right } = mesh.part.edges[edge];
    return [left, right].map((face, slot) => [mesh.sideElements[2 * side + slot], face]);
  });
  for (const [element, face] of queue) {
    if (element < 0 || face === OUTSIDE || faces[element] !== OUTSIDE) continue;
    faces[element] = face;
    for (const side of mesh.elementSides.subarray(3 * element, 3 * element + 3))
      if (!mesh.segments.has(side)) for (const next of mesh.elementsAt(side)) queue.push([next, face]);
  }
  return faces;
}

function fitToPart(part: Part, stored: StoredMesh): Mesh {
  const set = new VertexSet(SNAP_DISTANCE * part.size);
  for (const { at } of part.vertices) set.add(at);
  assert(set.vertices.length === part.vertices.length, 'the vertices can be told apart');
  const points = part.vertices.map(({ at }) => at);
  const numbers = new Map<number, number>();
  const triangles = stored.triangles.map((node) => {
    const at: Point = [stored.nodes[2 * node], stored.nodes[2 * node + 1]];
    if (!numbers.has(node)) numbers.set(node, set.find(at) ?? points.push(at) - 1);
    return numbers.get(node) ?? 0;
  });
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = triangles.slice(first, first + 3).map((node) => points[node]);
    assert(cross(subtract(b, a), subtract(c, a)) > 0, 'the triangles run anticlockwise');
  }
  const segments = segmentsOf(part, points);
  const withoutFaces = new Mesh(part, {
    points: points.flat(),
    triangles,
    faces: new Int32Array(triangles.length / 3),
    segments,
  });
  const whole = new Mesh(part, {
    ...withoutFaces,
    faces: facesOf(withoutFaces),
    segments: [...withoutFaces.segments.values()],
  });
  checkTopology(whole);
  const distorted = distortedElements(whole, GOOD_QUALITY);
  const mesh = distorted.length ? bisectElements(whole, distorted).mesh : whole;
  checkMesh(mesh);
  return mesh;
}

/** Returns undefined if the stored mesh is not a valid mesh of the part in its current shape. */
export function storedMesh(part: Part, stored: StoredMesh): Mesh | undefined {
  try {
    return part.whole ? slitMesh(fitToPart(part.whole, stored), part) : fitToPart(part, stored);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}
