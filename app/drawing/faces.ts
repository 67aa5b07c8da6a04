import type { Face, Part } from '../geometry/part';
import { curvePoints, polyline, type View } from './view';

/** An SVG path of a face, to be filled by the even-odd rule. */
export function facePath(view: View, { edges }: Part, { loops }: Face): string {
  return loops
    .map((loop) =>
      polyline(
        loop.flatMap(({ edge, forward }) => {
          const points = curvePoints(view, edges[edge].curve);
          return forward ? points : points.reverse();
        }),
        true,
      ),
    )
    .join('');
}
