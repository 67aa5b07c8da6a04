// How the solution of a plate behaves near one vertex of the part, at the distance r from it. `thin-corner.ts` and
// `thick-corner.ts` find this from wedge problems of plane elasticity and of conduction.
import { tangent } from '../../../app/geometry/pieces';
import { dot, leftNormal, scale, type Point } from '../../../app/geometry/vector';
import type { ScalarLoading } from '../../elements/loading';
import type { ScalarProblem } from '../../elements/setup';
import { appliedWedgeLoad } from '../../elements/wedge-loads';
import { logarithmTest, slopeFrom } from '../../singularities/logarithm';
import { edgeEndsOf } from '../../singularities/wedge';
import type { EdgeEnd, Wedge } from '../../singularities/wedge-elements';

/** The behaviour at one vertex. If `exponent` already shows a singularity, the other members have no meaning. */
export interface PlateCorner {
  /** Without loads at the vertex, the moments vary as r^(exponent − 1). */
  exponent: number;
  /** Whether the moments are bounded, but change their sign infinitely often as r tends to 0. */
  isOscillating: boolean;
  /** Whether the moments grow as ln r under the edge moments of this loading. */
  isLogarithmicUnder(loading: ScalarLoading): boolean;
  /** Whether the moments grow as ln r under a point force at the vertex. */
  isLogarithmicUnderForce(): boolean;
  /** Whether the moments grow as ln r under any load, because a support is curved. */
  isLogarithmicAlways(): boolean;
  /** Returns undefined if the shear force is bounded. Otherwise `isFromLoad` says whether a load is the cause. */
  shear(): { isFromLoad: boolean; exponent?: number } | undefined;
}

/** The curvature vector of an edge at one of its ends. It points to the centre of curvature. */
export function curvatureVectorAt({ problem }: ScalarProblem, end: EdgeEnd): Point {
  const { curve } = problem.part.edges[end.edge];
  const normal = leftNormal(end.along);
  return scale(normal, curve.straight ? 0 : end.sense * slopeFrom(curve, end, (t) => dot(tangent(curve, t), normal)));
}

/**
 * Whether a line load makes the shear force grow as ln r, by the analogy with a line source of heat in the same wedge.
 */
export function isLineLoadLogarithmic(setup: ScalarProblem, wedge: Wedge, at: Point): boolean {
  const isLogarithmic = logarithmTest(wedge);
  return setup.loadings.some((loading) =>
    isLogarithmic({ force: appliedWedgeLoad(setup, loading, at, edgeEndsOf(wedge)).force }),
  );
}
