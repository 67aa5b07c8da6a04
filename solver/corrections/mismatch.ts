// The mismatch between a displacement solution and its prescribed values can be extended into an element only if it is
// continuous, and zero at the ends of the side. That holds whenever the prescribed values are smooth.
import { HIGHEST_EXACT_DEGREE, type SideRule } from '../fem/side-quadrature';
import type { NamedVariation } from '../fem/smoothness';
import type { Components } from './boundary-data';

/** A jump below this share of the largest displacement is rounding error. */
const JUMP_ROUNDING = 1e-11;

/** Why a mismatch has no exact correction. Returns undefined if it has one. `data` are the prescribed values. */
export function mismatchCaveat(
  { grid, rough }: SideRule,
  data: readonly NamedVariation[],
  mismatch: Components,
  largestDisplacement: () => number,
): string | undefined {
  const enclosed = data.find(({ degree }) => degree > HIGHEST_EXACT_DEGREE);
  // A jump that lies exactly at the end of a panel leaves every panel smooth.
  const jumps = enclosed && mismatch.some((each) => grid.largestJump(each) > JUMP_ROUNDING * largestDisplacement());
  const name = rough ?? (jumps ? enclosed.name : undefined);
  return name === undefined ? undefined : `the value of support "${name}" cannot be enclosed: it is not smooth`;
}
