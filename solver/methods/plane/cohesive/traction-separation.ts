// The traction–separation law at one point of a crack. It relates the displacement jump g to the traction t, both as
// (normal, tangential).
//
// The point is rigid until it cracks and while it is closed, and carries nothing once it is broken, so neither g nor t
// is a function of the other. But both are functions of the augmented traction z = t + r g, for any r above the
// softening slope (Alart and Curnier 1991). The augmentation r is not a penalty: the solution does not depend on it.
// With the opening δ = |g|, its largest value so far κ, the softening curve f, and z⁺ = (max(zn, 0), zt):
//   g = δ z⁺ / |z⁺|,   r δ + T(δ) = |z⁺|,   T = f(δ) for δ > κ, and T = f(κ) δ / κ otherwise.
import type { Point } from '../../../../app/geometry/vector';
import type { SofteningLaw } from './softening';

export interface TractionSeparationLaw {
  /** The parameter r of the augmented traction. */
  augmentation: number;
  /** Absent for a crack that is traction-free from the start, and for an elastic interface. */
  softening?: SofteningLaw;
  /** The normal and the tangential stiffness. Present only for an elastic interface. */
  stiffness?: Point;
  /** Whether the other face is a roller support, which slides along and so transmits no shear. */
  isOnRoller?: boolean;
}

export interface JumpResponse {
  jump: Point;
  /** The entries nn, nt and tt of ∂g/∂z. */
  compliance: readonly [number, number, number];
}

/**
 * A point above this fraction of its damage threshold counts as softening, which allows for rounding error. Each step
 * then starts with the tangent with which the last step ended.
 */
const THRESHOLD_FRACTION = 1 - 1e-9;
/**
 * Newton's method for the opening runs until only rounding error is left. The limit on its iterations is a safeguard.
 */
const OPENING_TOLERANCE = 1e-15;
const MAX_OPENING_ITERATIONS = 50;

/** Returns z⁺, the part of the augmented traction that can open the crack. Compression does no damage. */
export function openingPart({ isOnRoller }: TractionSeparationLaw, normal: number, tangential: number): Point {
  return [Math.max(0, normal), isOnRoller ? 0 : tangential];
}

/** The value of |z⁺| above which damage grows. */
function damageThreshold({ augmentation, softening }: TractionSeparationLaw, maxOpening: number): number {
  return softening && maxOpening < softening.finalOpening
    ? augmentation * maxOpening + softening.traction(maxOpening)
    : Infinity;
}

/** The ratio of |z⁺| to the damage threshold. Damage grows when it reaches 1. */
export function damageRatio(
  law: TractionSeparationLaw,
  normal: number,
  tangential: number,
  maxOpening: number,
): number {
  return Math.hypot(...openingPart(law, normal, tangential)) / damageThreshold(law, maxOpening);
}

/** Returns the secant δ / |z⁺|, which is also defined at the origin, and the slope dδ / d|z⁺|. */
function openingUnder(law: TractionSeparationLaw, magnitude: number, maxOpening: number): [number, number] {
  const { augmentation, softening } = law;
  if (!softening || magnitude < THRESHOLD_FRACTION * damageThreshold(law, maxOpening)) {
    const secant = softening
      ? maxOpening / (augmentation * maxOpening + softening.traction(maxOpening))
      : 1 / augmentation;
    return [secant, secant];
  }
  // The function r δ + f(δ) is convex, so Newton's method approaches the root from above.
  let opening = magnitude / augmentation;
  for (let iteration = 0; iteration < MAX_OPENING_ITERATIONS; iteration++) {
    const change =
      (augmentation * opening + softening.traction(opening) - magnitude) / (augmentation + softening.slope(opening));
    opening = Math.max(0, opening - change);
    if (change <= OPENING_TOLERANCE * softening.typicalOpening) break;
  }
  return [opening / magnitude, 1 / (augmentation + softening.slope(opening))];
}

/**
 * With `withoutSoftening`, the compliance is that of a law whose traction does not fall any further, so that the
 * tangent stiffness stays positive definite. The jump is not affected.
 */
export function jumpUnder(
  law: TractionSeparationLaw,
  normal: number,
  tangential: number,
  maxOpening: number,
  withoutSoftening = false,
): JumpResponse {
  const { augmentation, stiffness, isOnRoller } = law;
  if (stiffness) {
    const across = 1 / (augmentation + stiffness[0]);
    const along = isOnRoller ? 0 : 1 / (augmentation + stiffness[1]);
    return { jump: [across * normal, along * tangential], compliance: [across, 0, along] };
  }
  const [tension, shear] = openingPart(law, normal, tangential);
  const magnitude = Math.hypot(tension, shear);
  const [secant, slope] = openingUnder(law, magnitude, maxOpening);
  const extra = magnitude
    ? ((withoutSoftening ? Math.min(slope, 1 / augmentation) : slope) - secant) / magnitude ** 2
    : 0;
  return {
    jump: [secant * tension, secant * shear],
    compliance: [
      tension ? secant + extra * tension * tension : 0,
      extra * tension * shear,
      isOnRoller ? 0 : secant + extra * shear * shear,
    ],
  };
}
