// The tips of the chains of cohesive elements, and the sides by which they are extended.
import { rotate, subtract, unit, type Point } from '../../../../app/geometry/vector';
import type { Cohesion } from '../../../../app/model/resolved';
import { elementOf, type Mesh } from '../../../mesh/mesh';
import { fansOf } from '../../../mesh/topology';
import type { PlaneProblem } from '../problem/setup';
import { chainFrom, cohesiveElementsByPoint } from './chains';
import type { CohesiveElement } from './cohesive-element';
import type { CrackedField } from './field';
import { growthAngle, tensionAcross } from './growth-direction';
import { distanceAhead, processZoneLength, sideLength } from './length-scales';
import type { CohesiveState } from './state';

/** The free end of a chain of cohesive elements, inside a material that can crack. */
export interface CohesiveTip {
  point: number;
  direction: Point;
  cohesion: Cohesion;
  /** The indices of the chain's cohesive elements, from the tip backwards. */
  chain: number[];
  /** The length of the chain. */
  chainLength: number;
  /** The length of the next side that suits the material and the part. */
  length: number;
}

/** A cohesive element that is to be inserted at a tip. */
export interface CrackExtension {
  point: number;
  direction: Point;
  length: number;
  /** The mean normal stress across the new side, as a fraction of the strength. */
  stressRatio: number;
}

/**
 * A notch is extended when the stress ahead of it reaches this fraction of the strength. Under a much lower stress, the
 * loads that will open the crack might not yet decide its direction.
 */
const NOTCH_STRESS_RATIO = 0.3;
/** A new side is at most this many times as long as the longest of the last few, which keeps the mesh graded. */
const MAX_LENGTHENING = 1.5;
const RECENT_SIDES = 3;
/** The crack grows straight on if the ligament is shorter than this many side lengths. */
const MIN_LIGAMENT_SIDES_FOR_TURNING = 2;
/** The stress ahead is averaged over at most this fraction of the ligament, so that the ray stays inside the part. */
const MAX_LIGAMENT_FRACTION = 0.9;

export function tipsOf(mesh: Mesh, setup: PlaneProblem, cohesiveElements: readonly CohesiveElement[]): CohesiveTip[] {
  const byPoint = cohesiveElementsByPoint(cohesiveElements);
  return fansOf(mesh).fans.flatMap(({ point, corners, closed }) => {
    const [last, other] = byPoint.get(point) ?? [];
    if (last === undefined || other !== undefined || !closed) return [];
    const face = corners
      .map((corner) => mesh.faces[elementOf(corner)])
      .find((each) => setup.problem.sections[each].cohesion);
    const cohesion = face === undefined ? undefined : setup.problem.sections[face].cohesion;
    if (face === undefined || !cohesion) return [];
    const at = mesh.point(point);
    const direction = unit(subtract(at, mesh.point(cohesiveElements[last].from + cohesiveElements[last].to - point)));
    const chain = chainFrom(cohesiveElements, byPoint, point, last).map(({ index }) => index);
    const chainLength = chain.reduce((sum, each) => sum + cohesiveElements[each].length, 0);
    const length = sideLength(
      setup,
      processZoneLength(setup, face, cohesion),
      chainLength,
      distanceAhead(mesh, at, direction),
    );
    return [{ point, direction, cohesion, chain, chainLength, length }];
  });
}

/** Returns the next side of a tip, or undefined if the crack has not yet opened as far as the tip. */
export function extensionOf(field: CrackedField, state: CohesiveState, tip: CohesiveTip): CrackExtension | undefined {
  const { mesh, structure } = field;
  const { point, chain, cohesion } = tip;
  const cohesive = structure.cohesiveElements[chain[0]];
  const last = 2 * (chain[0] * cohesive.points.length + (cohesive.to === point ? cohesive.points.length - 1 : 0));
  if (!state.jumps[last] && !state.jumps[last + 1]) return undefined;
  const at = mesh.point(point);
  const longestRecent = Math.max(
    ...chain.slice(0, RECENT_SIDES).map((each) => structure.cohesiveElements[each].length),
  );
  const length = Math.min(
    tip.length,
    MAX_LENGTHENING * longestRecent,
    structure.setup.problem.sizes.overall ?? Infinity,
  );
  // Close to the boundary the crack goes straight on, because its direction is erratic in so thin a ligament.
  const isNearBoundary = distanceAhead(mesh, at, tip.direction) < MIN_LIGAMENT_SIDES_FOR_TURNING * length;
  const direction = isNearBoundary
    ? tip.direction
    : rotate(tip.direction, growthAngle(field, state, point, chain, tip.direction, length));
  const stressRatio =
    tensionAcross(field, at, direction, Math.min(length, MAX_LIGAMENT_FRACTION * distanceAhead(mesh, at, direction))) /
    cohesion.strength;
  return cohesive.modelInterface && stressRatio < NOTCH_STRESS_RATIO
    ? undefined
    : { point, direction, length, stressRatio };
}
