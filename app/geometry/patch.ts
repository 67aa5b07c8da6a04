import { subcurve, type Curve } from './curve';
import { isBoundary, OUTSIDE, type Part } from './part';
import { curveLength } from './pieces';
import type { Point } from './vector';

/** A length below this many geometric tolerances is too short to become a separate edge. */
const NEGLIGIBLE_LENGTH_IN_TOLERANCES = 10;
/** The number of Newton steps that find the parameter at a given arc length. */
const NEWTON_STEPS = 12;

/**
 * A connected part of the boundary: the edges that it covers completely, and the points where it ends inside an edge.
 */
export interface Patch {
  edges: number[];
  cuts: Point[];
}

const boundaryAt = (part: Part, vertex: number): number[] =>
  [...part.edges.keys()].filter(
    (index) => isBoundary(part.edges[index]) && [part.edges[index].from, part.edges[index].to].includes(vertex),
  );

export const isOnBoundary = (part: Part, vertex: number): boolean => boundaryAt(part, vertex).length > 0;

/**
 * The boundary within half of `width` on each side of a vertex, measured along the boundary and around corners.
 * Returns undefined if the two halves overlap, or if the boundary branches.
 */
export function patchAround(part: Part, vertex: number, width: number): Patch | undefined {
  const patch: Patch = { edges: [], cuts: [] };
  const negligible = NEGLIGIBLE_LENGTH_IN_TOLERANCES * part.tolerance;
  for (const withMaterialOnLeft of [true, false]) {
    let at = vertex;
    let remaining = width / 2;
    while (remaining > negligible) {
      const isForward = (index: number): boolean => (part.edges[index].right === OUTSIDE) === withMaterialOnLeft;
      const [index, ...others] = boundaryAt(part, at).filter(
        (each) => part.edges[each][isForward(each) ? 'from' : 'to'] === at,
      );
      if (index === undefined || others.length || patch.edges.includes(index)) return undefined;
      const { curve, from, to } = part.edges[index];
      const length = curveLength(curve);
      if (length > remaining + negligible) {
        patch.cuts.push(curve.at(parameterAt(curve, isForward(index) ? remaining : length - remaining, length)));
        break;
      }
      patch.edges.push(index);
      at = isForward(index) ? to : from;
      remaining -= length;
    }
  }
  return patch;
}

/** The parameter at an arc length `distance`, by Newton's method. No step goes more than halfway to an end. */
function parameterAt(curve: Curve, distance: number, length: number): number {
  let t = distance / length;
  for (let step = 0; step < NEWTON_STEPS && !curve.straight; step++) {
    const next = t - (curveLength(subcurve(curve, 0, t)) - distance) / Math.hypot(...curve.derivative(t));
    t = Math.min((1 + t) / 2, Math.max(t / 2, next));
  }
  return t;
}
