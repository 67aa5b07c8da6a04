// The law between the jump g and the traction t at a point of a crack, both as (normal, tangential).
// It is rigid before it breaks and when it is shut, and slack once broken, so neither is a function of the other. Both
// are functions of the drive z = t + r g, for any r above the softening slope (Alart and Curnier 1991); r is no
// penalty, and the answer does not depend on it. With δ = |g|, κ the largest δ so far, and z⁺ = (max(zn, 0), zt):
//   g = δ z⁺ / |z⁺|,   r δ + T(δ) = |z⁺|,   T = f(δ) beyond κ, and f(κ) δ / κ below it.
import type { Point } from '../../../../app/geometry/vector';
import type { SofteningLaw } from './softening';

export interface Bond {
  /** r */
  rate: number;
  /** Absent for a crack that is there from the start, and for an elastic interface. */
  law?: SofteningLaw;
  /** Of an elastic interface. */
  stiffness?: Point;
  /** Its far face is a roller, which slides with it. */
  rolls?: boolean;
}

export interface Response {
  jump: Point;
  /** ∂g/∂z: nn, nt and tt. */
  compliance: readonly [number, number, number];
}

/** A point this close to its limit is taken to be on it, so that a step starts with the last one's tangent. */
const ON_LIMIT = 1 - 1e-9;

export function drivingPart({ rolls }: Bond, normal: number, tangential: number): Point {
  return [Math.max(0, normal), rolls ? 0 : tangential];
}

/** The |z⁺| beyond which damage grows. */
function limitOf({ rate, law }: Bond, reached: number): number {
  return law && reached < law.finalOpening ? rate * reached + law.traction(reached) : Infinity;
}

/** A drive, as a share of that at which damage grows. */
export function usage(bond: Bond, normal: number, tangential: number, reached: number): number {
  return Math.hypot(...drivingPart(bond, normal, tangential)) / limitOf(bond, reached);
}

/** δ / |z⁺|, which has a value at the origin too, and dδ / d|z⁺|. */
function openingUnder(bond: Bond, drive: number, reached: number): [number, number] {
  const { rate, law } = bond;
  if (!law || drive < ON_LIMIT * limitOf(bond, reached)) {
    const secant = law ? reached / (rate * reached + law.traction(reached)) : 1 / rate;
    return [secant, secant];
  }
  // The left side is convex, so Newton's method comes down to the root from above.
  let opening = drive / rate;
  for (let step = 0; step < 50; step++) {
    const change = (rate * opening + law.traction(opening) - drive) / (rate + law.slope(opening));
    opening = Math.max(0, opening - change);
    if (change <= 1e-15 * law.typicalOpening) break;
  }
  return [opening / drive, 1 / (rate + law.slope(opening))];
}

/** `isLevel`: the compliance is that of a law which softens no further, so that the tangent stays positive. */
export function respond(bond: Bond, normal: number, tangential: number, reached: number, isLevel = false): Response {
  const { rate, stiffness, rolls } = bond;
  if (stiffness) {
    const across = 1 / (rate + stiffness[0]);
    const along = rolls ? 0 : 1 / (rate + stiffness[1]);
    return { jump: [across * normal, along * tangential], compliance: [across, 0, along] };
  }
  const [pull, shear] = drivingPart(bond, normal, tangential);
  const drive = Math.hypot(pull, shear);
  const [secant, slope] = openingUnder(bond, drive, reached);
  const extra = drive ? ((isLevel ? Math.min(slope, 1 / rate) : slope) - secant) / drive ** 2 : 0;
  return {
    jump: [secant * pull, secant * shear],
    compliance: [
      pull ? secant + extra * pull * pull : 0,
      extra * pull * shear,
      rolls ? 0 : secant + extra * shear * shear,
    ],
  };
}
