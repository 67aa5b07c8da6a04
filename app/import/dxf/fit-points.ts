import type { Spline } from '../../geometry/spline';
import { add, distance, norm, scale, subtract, unit, type Point } from '../../geometry/vector';

/**
 * The number of Gauss–Seidel sweeps that solve for the slopes. The equations are diagonally dominant, so each sweep at
 * least halves the error.
 */
const SWEEPS = 60;

/**
 * The C² cubic spline through the points, parametrised by chord length. If the tangent given for an end is the zero
 * vector, that end gets zero curvature. The points of a closed spline must end with the first point again.
 */
export function splineThrough(points: readonly Point[], isClosed: boolean, tangents: readonly [Point, Point]): Spline {
  const last = points.length - 1;
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const chords = points.slice(1).map((point, i) => unit(subtract(point, points[i])));
  const slopes = points.map((): Point => [0, 0]);
  function slopeAt(i: number): Point {
    const endTangent = i === 0 ? tangents[0] : tangents[1];
    if (i % last === 0 && norm(endTangent)) return unit(endTangent);
    const spans = [
      { span: i ? i - 1 : last - 1, neighbour: i ? i - 1 : last - 1, exists: isClosed || i > 0 },
      { span: i % last, neighbour: (i % last) + 1, exists: isClosed || i < last },
    ].filter(({ exists }) => exists);
    const terms = spans.map(({ span, neighbour }) =>
      scale(subtract(scale(chords[span], 3), slopes[neighbour]), 1 / lengths[span]),
    );
    return scale(terms.reduce(add), 1 / spans.reduce((sum, { span }) => sum + 2 / lengths[span], 0));
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) slopes.forEach((_, i) => (slopes[i] = slopeAt(i)));
  let travelled = 0;
  const controls = lengths.flatMap((length, i) => [
    add(points[i], scale(slopes[i], length / 3)),
    add(points[i + 1], scale(slopes[i + 1], -length / 3)),
    points[i + 1],
  ]);
  const knots = lengths.flatMap((length) => {
    travelled += length;
    return [travelled, travelled, travelled];
  });
  return {
    degree: 3,
    controls: [points[0], ...controls],
    knots: [0, 0, 0, 0, ...knots, travelled],
    weights: Array<number>(controls.length + 1).fill(1),
  };
}
