// The places along curves and over regions at which symbols are drawn.
import { faceContains, isBoundary, OUTSIDE, type Edge, type Part } from '../geometry/part';
import { curveLength, tangent } from '../geometry/pieces';
import { add, clamp, leftNormal, scale, unit, type Point } from '../geometry/vector';
import { toScreen, type View } from './view';

/** The maximum number of symbols on one edge. Without it, their number would grow without limit on zooming in. */
const MAX_ANCHORS = 150;

/** Converts a direction in the model to a direction in the picture, where y runs downwards. */
export const toScreenDirection = ([x, y]: Point): Point => [x, -y];

const outwardOf = (edge: Edge, along: Point): Point =>
  toScreenDirection(scale(leftNormal(along), edge.left === OUTSIDE ? 1 : -1));

/** A point on an edge at which a symbol is drawn. */
interface Anchor {
  at: Point;
  along: Point;
  screen: Point;
  /** The outward normal, in the picture. On a curve inside the part it points to the right of the curve. */
  outward: Point;
}

export function anchorsAlong(view: View, edge: Edge, spacing: number): Anchor[] {
  const count = clamp(
    Math.round((curveLength(edge.curve) * view.scale) / spacing),
    edge.from === edge.to ? 6 : 1,
    MAX_ANCHORS,
  );
  return Array.from({ length: count }, (_, i) => {
    const t = (i + 0.5) / count;
    const at = edge.curve.at(t);
    const along = tangent(edge.curve, t);
    return {
      at,
      along,
      screen: toScreen(view, at),
      outward: outwardOf(edge, along),
    };
  });
}

/** The direction in the picture that points away from the material at a vertex. */
export function outwardAt({ edges }: Part, vertex: number): Point {
  const ends = edges
    .filter(isBoundary)
    .flatMap((edge) =>
      [edge.from, edge.to].flatMap((end, t) => (end === vertex ? [outwardOf(edge, tangent(edge.curve, t))] : [])),
    );
  return ends.length ? unit(ends.reduce(add)) : [0, 1];
}

export function anchorsInFace(view: View, part: Part, face: number): Point[] {
  const step = Math.max(56 / view.scale, part.size / 24);
  const [left, bottom, right, top] = part.box;
  const across = (from: number, to: number): number[] => {
    const count = Math.max(1, Math.round((to - from) / step));
    return Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
  };
  return across(left, right)
    .flatMap((x) => across(bottom, top).map((y): Point => [x, y]))
    .filter((at) => faceContains(part.edges, part.faces[face], at));
}
