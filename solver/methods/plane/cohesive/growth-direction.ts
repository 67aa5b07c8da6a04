// The direction in which a crack grows, which is normal to the largest principal stress.
import { add, direction as unitVectorAt, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import { sumOf } from '../../../linalg/vectors';
import { locate } from '../../../mesh/locate';
import { gauss } from '../../../polynomials/legendre';
import { kinkAngle } from '../../../singularities/kink';
import type { CrackedField } from './field';
import { applyLaws, forEachCohesivePoint, tractionOf, type CohesiveState } from './state';
import type { CrackedStructure } from './structure';

/**
 * The number of trial directions for a new crack. They are close enough that a parabola through three of them gives the
 * best direction.
 */
const TRIAL_DIRECTIONS = 36;
/**
 * A compressive stress T along the crack resists a change of direction. To allow for this, T_STRESS_FACTOR · T h / E is
 * added to the opening, where h is the length of the new side. With a much smaller factor the path zigzags, and with a
 * much larger one it turns too late.
 */
const T_STRESS_FACTOR = 6;
/**
 * The number of Gauss points along a ray. Many are needed, because the stress jumps where the ray enters another
 * triangle.
 */
const RAY_POINTS = 10;
const stress = new Float64Array(3);

/**
 * The mean, along a ray, of the normal stress on a plane. `plane` is the direction of that plane, and by default that
 * of the ray. Returns −∞ if the ray leaves the part. The substitution r = t² removes a singularity at the start.
 */
export function tensionAcross(
  field: CrackedField,
  from: Point,
  direction: Point,
  length: number,
  plane = direction,
): number {
  const [c, s] = plane;
  const { points, weights } = gauss(RAY_POINTS);
  return points.reduce((sum, point, i) => {
    const t = (1 + point) / 2;
    const [location] = locate(field.mesh, add(from, scale(direction, length * t * t)));
    if (!location) return -Infinity;
    field.stressAt(location, stress);
    return sum + weights[i] * t * (s * s * stress[0] + c * c * stress[1] - 2 * c * s * stress[2]);
  }, 0);
}

/**
 * The direction of the ray from a point that has the largest mean tension across it. The result is the maximum of a
 * parabola through the best trial direction and its two neighbours.
 */
export function initialDirection(field: CrackedField, from: Point, length: number): Point {
  const step = (2 * Math.PI) / TRIAL_DIRECTIONS;
  const tensions = Array.from({ length: TRIAL_DIRECTIONS }, (_, i) =>
    tensionAcross(field, from, unitVectorAt(i * step), length),
  );
  const best = tensions.indexOf(Math.max(...tensions));
  const [before, at, after] = [-1, 0, 1].map(
    (offset) => tensions[(best + offset + TRIAL_DIRECTIONS) % TRIAL_DIRECTIONS],
  );
  return unitVectorAt(step * (best + ((after - before) / (2 * (2 * at - before - after)) || 0)));
}

/** The increments of the jumps if the tractions on these cohesive elements were released. */
function releasedJumps(structure: CrackedStructure, state: CohesiveState, chain: readonly number[]): Float64Array {
  const { cohesiveElements } = structure;
  // Halving the augmented tractions puts every point on the unloading branch of its law. The cohesive elements that are
  // not released thus get their secant compliance.
  const compliances = applyLaws(cohesiveElements, {
    ...state,
    augmented: state.augmented.map((value) => value / 2),
    jumps: state.jumps.slice(),
  });
  const points = new Float64Array(state.jumps.length);
  const released = new Set(chain.map((index) => cohesiveElements[index]));
  forEachCohesivePoint(cohesiveElements, (cohesive, index, { area }) => {
    if (!released.has(cohesive) || !cohesive.softening) return;
    const isOpen = state.augmented[2 * index] > 0;
    compliances.set(
      [isOpen ? 1 / cohesive.augmentation : 0, 0, cohesive.isOnRoller ? 0 : 1 / cohesive.augmentation],
      3 * index,
    );
    for (const entry of isOpen ? [2 * index, 2 * index + 1] : [2 * index + 1])
      points[entry] = area * tractionOf(cohesive, state, entry);
  });
  structure.linearise(compliances);
  return structure.solveTangent({ sides: new Float64Array(state.sides.length), points }).jumps;
}

/**
 * The angle by which a crack turns at its tip. `chain` lists its cohesive elements from the tip backwards.
 *
 * At the tip of a process zone the stress along the crack is as high as the stress across it, so the principal
 * directions are not well defined. The angle is therefore taken from the singular field that the tip would have if its
 * faces were free of traction (Moës and Belytschko 2002). In that field, K_II / K_I is the ratio of sliding to opening
 * behind the tip.
 */
export function growthAngle(
  field: CrackedField,
  state: CohesiveState,
  tip: number,
  chain: readonly number[],
  direction: Point,
  length: number,
): number {
  const { structure, mesh } = field;
  const { softening, points, to } = structure.cohesiveElements[chain[0]];
  const jumps = softening ? releasedJumps(structure, state, chain) : state.jumps;
  const weights = points.map(({ area, s }) => area * (1 + (to === tip ? s : -s)));
  const meanJump = (axis: number): number =>
    weights.reduce((sum, weight, i) => sum + weight * jumps[2 * (chain[0] * points.length + i) + axis], 0) /
    sumOf(weights);
  const opening = meanJump(0);
  const sliding = meanJump(1);
  if (!softening) return kinkAngle(opening, -sliding);
  // Under a compression T along the crack, the faces of a kinked side slide in the direction that turns the crack back
  // to its earlier line (Cotterell and Rice 1980). Without an allowance for this, each turn would overcorrect the one
  // before.
  const at = mesh.point(tip);
  const compression =
    tensionAcross(field, at, direction, length) - tensionAcross(field, at, direction, length, leftNormal(direction));
  const { softest, thickness } = structure.setup.elasticity[mesh.faces[locate(mesh, at)[0].element]];
  return kinkAngle(
    Math.max(0, opening) + (T_STRESS_FACTOR * Math.max(0, compression) * length * thickness) / softest,
    -sliding,
  );
}
