import { stretch } from './curve';
import { isBoundary, OUTSIDE, type Part } from './part';
import { curveLength } from './pieces';
import type { Point } from './vector';

/** A stretch of boundary: the edges that it covers whole, and where it ends inside an edge. */
export interface Patch {
  edges: number[];
  cuts: Point[];
}

const boundaryAt = (part: Part, vertex: number): number[] =>
  [...part.edges.keys()].filter(
    (index) => isBoundary(part.edges[index]) && [part.edges[index].from, part.edges[index].to].includes(vertex),
  );

export const isOnBoundary = (part: Part, vertex: number): boolean => boundaryAt(part, vertex).length > 0;

/** The boundary within half a width of a vertex, either way and round corners. Nothing if the two ways overlap. */
export function patchAround(part: Part, vertex: number, width: number): Patch | undefined {
  const patch: Patch = { edges: [], cuts: [] };
  for (const withMaterialOnLeft of [true, false]) {
    for (let [at, left] = [vertex, width / 2]; left > 10 * part.tolerance;) {
      const isForward = (index: number): boolean => (part.edges[index].right === OUTSIDE) === withMaterialOnLeft;
      const [index, ...others] = boundaryAt(part, at).filter(
        (each) => part.edges[each][isForward(each) ? 'from' : 'to'] === at,
      );
      if (index === undefined || others.length || patch.edges.includes(index)) return undefined;
      const { curve, from, to } = part.edges[index];
      const length = curveLength(curve);
      if (length > left + 10 * part.tolerance) {
        patch.cuts.push(curve.at(parameterAt(curve, isForward(index) ? left : length - left, length)));
        break;
      }
      patch.edges.push(index);
      at = isForward(index) ? to : from;
      left = left - length;
    }
  }
  return patch;
}

function parameterAt(curve: Part['edges'][number]['curve'], distance: number, length: number): number {
  let t = distance / length;
  for (let step = 0; step < 12 && !curve.straight; step++) {
    const next = t - (curveLength(stretch(curve, 0, t)) - distance) / Math.hypot(...curve.derivative(t));
    t = Math.min((1 + t) / 2, Math.max(t / 2, next));
  }
  return t;
}
