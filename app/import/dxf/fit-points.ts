import type { Spline } from '../../geometry/spline';
import { add, distance, norm, scale, subtract, unit, type Point } from '../../geometry/vector';

/** Each sweep at least halves the error, since the equations are diagonally dominant. */
const SWEEPS = 60;

/** The C² cubic through points, by chord length. An end with no tangent has no curvature. A closed one repeats its start. */
export function splineThrough(points: readonly Point[], isClosed: boolean, tangents: readonly [Point, Point]): Spline {
  const last = points.length - 1;
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const chords = points.slice(1).map((point, i) => unit(subtract(point, points[i])));
  const slopes = points.map((): Point => [0, 0]);
  function slopeAt(i: number): Point {
    const given = i === 0 ? tangents[0] : tangents[1];
    if (i % last === 0 && norm(given)) return unit(given);
    const spans = [
      { span: i ? i - 1 : last - 1, far: i ? i - 1 : last - 1, isThere: isClosed || i > 0 },
      { span: i % last, far: (i % last) + 1, isThere: isClosed || i < last },
    ].filter(({ isThere }) => isThere);
    const pulls = spans.map(({ span, far }) => scale(subtract(scale(chords[span], 3), slopes[far]), 1 / lengths[span]));
    return scale(pulls.reduce(add), 1 / spans.reduce((sum, { span }) => sum + 2 / lengths[span], 0));
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) slopes.forEach((_, i) => (slopes[i] = slopeAt(i)));
  let travelled = 0;
  const controls = lengths.flatMap((length, i) => [
    add(points[i], scale(slopes[i], length / 3)),
    add(points[i + 1], scale(slopes[i + 1], -length / 3)),
    points[i + 1],
  ]);
  const knots = lengths.flatMap((length) => Array<number>(3).fill((travelled += length)));
  return {
    degree: 3,
    controls: [points[0], ...controls],
    knots: [0, 0, 0, 0, ...knots, travelled],
    weights: Array<number>(controls.length + 1).fill(1),
  };
}
