// The connectivity of a mesh around its points, and its nested dissection.
import { dissect, type Dissection } from '../linalg/dissection';
import { graphOfLinks } from '../linalg/graph';
import { timed } from '../linalg/profile';
import { elementOf, memoised, nextCorner, NONE, previousCorner, type Mesh } from './mesh';

/** A triangle fan: the element corners at one point that are connected through shared sides, in anticlockwise order. */
export interface Fan {
  point: number;
  corners: number[];
  /** Whether the fan surrounds its point completely. */
  closed: boolean;
}

/** Returns the next corner around the same point, in the neighbouring element, or NONE at the boundary. */
function adjacentCorner(mesh: Mesh, corner: number, anticlockwise: boolean): number {
  const side = mesh.elementSides[anticlockwise ? previousCorner(corner) : corner];
  const left = mesh.sideElements[2 * side];
  const right = mesh.sideElements[2 * side + 1];
  const other = left === elementOf(corner) ? right : left;
  if (other === NONE) return NONE;
  const start = 3 * other + mesh.localSide(other, side);
  return anticlockwise ? start : nextCorner(start);
}

/**
 * Finds all fans. A point has several where pieces of material touch only at that point. A single point can transmit no
 * force, so each fan has its own displacement. Joining the fans would make the displacement model too stiff, by an
 * amount that refinement cannot remove.
 */
export const fansOf = memoised((mesh: Mesh): { fans: Fan[]; fanOfCorner: Int32Array } => {
  const fans: Fan[] = [];
  const fanOfCorner = new Int32Array(mesh.triangles.length).fill(NONE);
  for (let seed = 0; seed < fanOfCorner.length; seed++) {
    if (fanOfCorner[seed] !== NONE) continue;
    let first = seed;
    let before = adjacentCorner(mesh, seed, false);
    while (before !== NONE && before !== seed) {
      first = before;
      before = adjacentCorner(mesh, before, false);
    }
    const corners: number[] = [];
    for (
      let corner = first;
      corner !== NONE && fanOfCorner[corner] === NONE;
      corner = adjacentCorner(mesh, corner, true)
    ) {
      fanOfCorner[corner] = fans.length;
      corners.push(corner);
    }
    fans.push({ point: mesh.triangles[seed], corners, closed: before !== NONE });
  }
  return { fans, fanOfCorner };
});

/** The sides that leave a fan's point, in the fan's order. Corner i lies between sides i and i + 1. */
export function fanSides(mesh: Mesh, { corners, closed }: Fan): number[] {
  const sides = corners.map((corner) => mesh.elementSides[corner]);
  return closed ? sides : [...sides, mesh.elementSides[previousCorner(corners[corners.length - 1])]];
}

/** The fans at the start and at the end of a side. */
export function sideFans(mesh: Mesh, side: number): [number, number] {
  const { fanOfCorner } = fansOf(mesh);
  const [element] = mesh.elementsAt(side);
  const local = mesh.localSide(element, side);
  const first = fanOfCorner[3 * element + local];
  const second = fanOfCorner[nextCorner(3 * element + local)];
  return mesh.isForward(element, local) ? [first, second] : [second, first];
}

export const dissectionOf = memoised((mesh: Mesh): Dissection =>
  timed('analysis', () => dissect(graphOfLinks(mesh.elementCount, mesh.sideElements))),
);

/** The first fan at a point. */
export const fanAt = (mesh: Mesh, point: number): number => fansOf(mesh).fanOfCorner[mesh.triangles.indexOf(point)];
