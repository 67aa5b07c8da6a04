// A warning about a simple support on a polygon that may stand for a curve. The solution for the polygon does not
// converge to that of the curved plate as sides are added, because each corner fixes both slopes (Babuška 1963).
import { angleBetween, scale } from '../../../app/geometry/vector';
import type { Warning } from '../../../app/result/summary';
import { hasDirichlet } from '../../elements/boundary-conditions';
import type { ScalarProblem } from '../../elements/setup';
import { endsAt, SLIGHT_KINK } from '../../mesh/corners';

/**
 * A polygon that turns by less than this at its corners probably stands for a curve. A regular 12-gon is just included.
 */
const LARGEST_FACET_TURN = (31 * Math.PI) / 180;
/** One or two slight corners are likely to be meant as corners. */
const FEWEST_FACET_CORNERS = 3;

export function polygonSupportNotes(setup: ScalarProblem): Warning[] {
  const { part } = setup.problem;
  const isSimple = (edge: number): boolean => hasDirichlet(setup, edge, 0) && !hasDirichlet(setup, edge, 1);
  const vertices = new Set(part.edges.flatMap(({ from, to }, edge) => (isSimple(edge) ? [from, to] : [])));
  const corners = [...vertices].filter((vertex) => {
    const [first, second] = endsAt(part, vertex)
      .filter(({ edge }) => isSimple(edge))
      .map(({ edge, along }) => scale(along, part.edges[edge].from === vertex ? 1 : -1));
    const turn = second ? Math.PI - Math.abs(angleBetween(first, second)) : 0;
    return turn > SLIGHT_KINK && turn < LARGEST_FACET_TURN;
  });
  if (corners.length < FEWEST_FACET_CORNERS) return [];
  const message =
    'A simple support follows a polygon, whose corners clamp the plate a little. If it stands for a curve, draw the curve: the answers differ however many sides there are.';
  return [{ code: 'faceted-support', message, at: part.vertices[corners[0]].at }];
}
