// What the bounds on the eigenvalues need to know of the computed modes: the norms of their residuals and corrections.
import type { TrialMode, TrialModes } from '../../bounds/eigenvalues';
import { euclideanNorm, inner, linearCombination, sumOf } from '../../linalg/vectors';
import type { Mode, Spectrum } from './spectrum';

const RIGID_MOTION: TrialMode = { value: 0, rounding: 0, residual: 0, strayForces: 0, missed: 0, missedMass: 0 };
/**
 * Two modes widen each other's brackets if their eigenvalues differ by less than this many times their errors, as at a
 * double root. Only then is the energy product of their residuals worth computing.
 */
const CLOSENESS = 10;

/** `modes` are the wanted modes, followed by the higher ones. */
export function trialModes(spectrum: Spectrum, modes: Mode[]): TrialModes {
  const { models } = spectrum;
  const residuals = modes.map((mode) => models.residualsOf(mode));
  // For each mode and element, a limit on the norm of the gap with the corrections of the stresses, and then with d too.
  const balanced = modes.map(({ gaps, value, inertia }, i) =>
    gaps.map((gap, element) => gap + value * Math.sqrt(inertia.unseen[element]) + residuals[i].unbalanced[element]),
  );
  const corrected = balanced.map((norms, i) => linearCombination([norms, residuals[i].missed], [1, 1]));
  const trials = modes.map((mode, i): TrialMode => ({
    value: mode.value,
    rounding: mode.rounding,
    residual: euclideanNorm(corrected[i]) + Math.sqrt(mode.rounding),
    strayForces: spectrum.strayForces(mode),
    missed: euclideanNorm(residuals[i].missed),
    missedMass: euclideanNorm(residuals[i].missedMass),
  }));
  const products = spectrum.stiffnessProducts(modes);
  /** A limit on a(u_i, d_j) − Λ_i m(u_i, d_j), without the stray forces. */
  const work = (i: number, j: number): number =>
    trials[j].missed &&
    Math.abs(inner(residuals[i].reactions, residuals[j].mismatches)) +
      inner(balanced[i], residuals[j].missed) +
      Math.sqrt(modes[i].rounding) * trials[j].missed;
  /** How far the energy product of the residuals of modes i and j < i stays below the product of their norms. */
  function saving(i: number, j: number): number {
    const isClose = modes[i].value - modes[j].value < CLOSENESS * (trials[i].residual ** 2 + trials[j].residual ** 2);
    if (!isClose || j >= spectrum.modes.length) return 0;
    const [first, second] = [i, j].map((k) => modes[k].inertia.orthogonal?.map(Math.sqrt));
    const ofOrthogonal = first && second ? modes[i].value * modes[j].value * inner(first, second) : 0;
    const ofCorrections = inner(corrected[i], corrected[j]) - inner(modes[i].gaps, modes[j].gaps) + ofOrthogonal;
    return (
      euclideanNorm(corrected[i]) * euclideanNorm(corrected[j]) -
      ofCorrections -
      Math.abs(sumOf(models.energyProducts(modes[i], modes[j]).gaps))
    );
  }
  const savings = modes.map((_, i) => modes.slice(0, i).map((_, j) => saving(i, j)));
  const first = spectrum.rigid.length;
  /** A function of two modes, as a function of their places in the list that starts with the rigid motions. */
  const afterRigid =
    (f: (i: number, j: number) => number) =>
    (row: number, column: number): number =>
      row < first || column < first ? 0 : f(row - first, column - first);
  return {
    modes: [...spectrum.rigid.map(() => RIGID_MOTION), ...trials],
    coupling: afterRigid((i, j) => (i === j ? 0 : Math.abs(products[i][j])) + work(i, j) + work(j, i)),
    residualSaving: afterRigid((i, j) => (i === j ? 0 : savings[Math.max(i, j)][Math.min(i, j)])),
  };
}
