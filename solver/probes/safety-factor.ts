// The safety factor against first yield: the least ratio of a yield strength to a stress. See docs/peaks.md.
import type { SafetyFactor } from '../../app/analyses/static/summary';
import { listNames } from '../../app/names';
import type { Problem } from '../../app/problem/problem';
import { regularOf, type Quantity, type Warning } from '../../app/result/summary';

/** A stress below this share of the strength is only rounding error, and would give a huge factor with no meaning. */
const NEGLIGIBLE_STRESS = 1e-9;

/** A stress and the yield strength that it is compared with. */
export interface YieldCheck {
  strength: number;
  stress: Quantity;
  basis: SafetyFactor['basis'];
}

/** The strength divided by the stress. The uncertainty extends down to the factor for the highest likely stress. */
function factorAgainst(strength: number, { regular, ...stress }: Quantity, basis: SafetyFactor['basis']): SafetyFactor {
  const magnitude = Math.abs(stress.value);
  const highest = magnitude + (stress.uncertainty ?? 0);
  return {
    ...stress,
    basis,
    value: strength / magnitude,
    uncertainty: strength / magnitude - strength / highest,
    ...(regular && { regular: factorAgainst(strength, regular, basis) }),
  };
}

/**
 * The least of some factors. Its uncertainty also covers the others, since any of them may be the least in the exact
 * solution.
 */
function least(factors: SafetyFactor[]): SafetyFactor {
  const worst = factors.reduce((a, b) => (b.value < a.value ? b : a));
  const lowest = Math.min(...factors.map(({ value, uncertainty = 0 }) => value - uncertainty));
  const radii = factors.flatMap(({ radius }) => radius ?? []);
  return { ...worst, uncertainty: worst.value - lowest, ...(radii.length > 0 && { radius: Math.max(...radii) }) };
}

/** The least safety factor of the checks. Returns undefined if no check has a stress. */
export function safetyOf(checks: YieldCheck[]): SafetyFactor | undefined {
  const factors = checks
    .filter(({ strength, stress }) => Math.abs(stress.value) > NEGLIGIBLE_STRESS * strength)
    .map(({ strength, stress, basis }) => factorAgainst(strength, stress, basis));
  if (!factors.length) return undefined;
  const regular = least(factors.map((factor) => regularOf(factor)));
  const singular = factors.filter((factor) => factor.singular);
  return singular.length ? { ...least([...singular, regular]), singular: true, regular } : regular;
}

/** Warnings about what the safety factors do not cover. `factors` has an entry for each scenario. */
export function safetyWarnings({ sections, stiffeners }: Problem, factors: (SafetyFactor | undefined)[]): Warning[] {
  if (!factors.some(Boolean)) return [];
  const unchecked = [...sections, ...stiffeners].filter(({ material }) => material.yield === undefined);
  const names = new Set(unchecked.map(({ materialName }) => materialName));
  const warnings: Warning[] = [];
  if (names.size) {
    const message = `The safety factor leaves out what is made of ${listNames(names, 'or')}; give "yield" there to have it checked.`;
    warnings.push({ code: 'no-strength', message });
  }
  if (factors.some((factor) => factor?.singular && factor.regular?.beside)) {
    const message =
      'The safety factor is set beside a singular point, and allows the point itself to yield, as a ductile part under a static load can. A real fillet may have a much higher peak; draw it where fatigue or brittle fracture matters.';
    warnings.push({ code: 'local-yield', message });
  }
  return warnings;
}
