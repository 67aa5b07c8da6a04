// A warning about a simple support on a polygon that may be meant as an approximation of a curve. The solution for the
// polygon does not converge to that of the curved plate as sides are added, because each corner fixes both slopes
// (Babuška 1963).
import { angleBetween, scale } from '../../../app/geometry/vector';
import type { Warning } from '../../../app/result/summary';
import { hasDirichlet } from '../../elements/boundary-conditions';
import type { ScalarProblem } from '../../elements/setup';
import { endsAt, SLIGHT_KINK } from '../../mesh/corners';

/**
 * A polygon that turns by less than this angle at its corners probably approximates a curve. The angle is slightly
 * above the 30° of a regular polygon with 12 sides.
 */
const MAX_FACET_TURN = (31 * Math.PI) / 180;
/** The minimum number of such corners for a warning. One or two of them are probably intended. */
const MIN_FACET_CORNERS = 3;

export function polygonSupportNotes(setup: ScalarProblem): Warning[] {
  const { part } = setup.problem;
  const isSimplySupported = (edge: number): boolean => hasDirichlet(setup, edge, 0) && !hasDirichlet(setup, edge, 1);
  const vertices = new Set(part.edges.flatMap(({ from, to }, edge) => (isSimplySupported(edge) ? [from, to] : [])));
  const corners = [...vertices].filter((vertex) => {
    const [first, second] = endsAt(part, vertex)
      .filter(({ edge }) => isSimplySupported(edge))
      .map(({ edge, along }) => scale(along, part.edges[edge].from === vertex ? 1 : -1));
    const turn = second ? Math.PI - Math.abs(angleBetween(first, second)) : 0;
    return turn > SLIGHT_KINK && turn < MAX_FACET_TURN;
  });
  if (corners.length < MIN_FACET_CORNERS) return [];
  const message =
    'A simple support follows a polygon, whose corners clamp the plate a little. If it stands for a curve, draw the curve: the answers differ however many sides there are.';
  return [{ code: 'faceted-support', message, at: part.vertices[corners[0]].at }];
}
