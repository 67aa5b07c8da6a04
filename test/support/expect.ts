import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { InputError } from '../../app/errors';

/** A result's range is given by its bounds, or else by value ± uncertainty. */
interface Range {
  lower?: number;
  upper?: number;
  value?: number;
  uncertainty?: number;
}

/** A wide enough range contains any value, so every check of a range also limits its width. */
interface Limits {
  /** The largest allowed width, upper − lower, as a fraction of `scale`. */
  width: number;
  /** The error of the reference value, as a fraction of `scale`. */
  referenceError?: number;
  /** The default is the size of the reference value. A reference of zero needs a scale. */
  scale?: number;
}

/**
 * The relative width of a bracket when the elements can represent the exact solution. Only rounding error is then left:
 * the bounds are widened by 10⁻¹¹ of their scale, which can be much larger than the value.
 */
export const ROUNDING_WIDTH = 1e-9;

/**
 * The factor by which the uncertainty of an estimate may exceed its target. Refinement does not guarantee the target,
 * and small allowances are added afterwards.
 */
const TARGET_MARGIN = 1.5;

/**
 * The relative widths that follow from a tolerance, by docs/theory.md, docs/dynamics.md and docs/cracks.md. An
 * uncertainty of ± u is a width of 2u.
 */
export const widthFor = {
  /**
   * Under loads alone or prescribed displacements alone, the width is error² times the mean energy of the two models.
   * The factor 1.1 allows for that mean being above the exact energy.
   */
  energy: (tolerance: number) => 1.1 * tolerance ** 2 + ROUNDING_WIDTH,
  /** A solve has converged only when each bounded probe is this narrow. */
  boundedProbe: (tolerance: number) => tolerance,
  /**
   * A probe's bracket is as wide as the product of the primal and adjoint gaps. If the adjoint problem resembles the
   * primal one, as for a deflection under the load, both errors are about the tolerance.
   */
  productOfGaps: (tolerance: number) => 2 * tolerance ** 2,
  /** The adjoint of a deflection at a point is a point force, whose error can be tens of times that under a pressure. */
  plateDeflection: (tolerance: number) => 50 * tolerance ** 2,
  /** For point values and extremes, the target uncertainty is half the tolerance. */
  estimate: (tolerance: number) => TARGET_MARGIN * tolerance,
  /** For stress intensities, the target uncertainty is a fifth of the tolerance. */
  intensity: (tolerance: number) => TARGET_MARGIN * 0.4 * tolerance,
  /** A modal analysis refines until the bracket of each frequency is this narrow. */
  frequency: (tolerance: number) => 1.5 * tolerance ** 2,
};

function boundsOf({ value = NaN, uncertainty = NaN, lower = value - uncertainty, upper = value + uncertainty }: Range) {
  return { lower, upper };
}

/** Checks only the width of a range. A test that compares the range with a reference in its own way uses this. */
export function expectNarrow(range: Range, { width, scale }: { width: number; scale: number }) {
  if (!Number.isFinite(width * scale)) throw new Error('A check of a range needs a finite limit on its width.');
  const { lower, upper } = boundsOf(range);
  expect(upper - lower, `the width of ${lower} to ${upper}`).toBeLessThanOrEqual(width * scale);
}

/** The range must contain the reference value, and must be no wider than the limit. */
export function expectEncloses(range: Range, reference: number, limits: Limits) {
  const { width, referenceError = 0, scale = Math.abs(reference) } = limits;
  const { lower, upper } = boundsOf(range);
  expect(lower, 'the lower end of the range').toBeLessThanOrEqual(reference + referenceError * scale);
  expect(upper, 'the upper end of the range').toBeGreaterThanOrEqual(reference - referenceError * scale);
  expectNarrow(range, { width, scale });
}

/**
 * Every pass of an adaptive solve must bracket the exact energy, as narrowly as the error of that pass implies. The
 * final bracket must be as narrow as the tolerance implies. The model must not mix loads and prescribed displacements.
 */
export function expectPassesEnclose({ passes, energy, tolerance }, exact: number, referenceError = 0) {
  for (const pass of passes) {
    // On a coarse mesh the mean energy of the two models can be far above the exact energy, but not above the bracket.
    const width = (widthFor.energy(pass.error) * pass.upper) / exact;
    expectEncloses(pass, exact, { width, referenceError });
  }
  expectEncloses(energy, exact, { width: widthFor.energy(tolerance), referenceError });
}

/**
 * A probe's history must be within its uncertainty of the exact value at every step. The default scale is the largest
 * exact value.
 */
export function expectHistoryEncloses({ history, uncertainty }, exact: number[], limits: Limits) {
  expect(history).toHaveLength(exact.length);
  const scale = Math.max(...exact.map(Math.abs));
  exact.forEach((reference, step) =>
    expectEncloses({ value: history[step], uncertainty }, reference, { scale, ...limits }),
  );
}

export function expectNear(value, expected, relative) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(relative * Math.abs(expected));
}

/** `work` must throw an InputError, whose message is one sentence that matches every pattern. */
export async function expectRefusal(work, ...patterns) {
  const error = await Promise.resolve()
    .then(work)
    .then(
      () => undefined,
      (thrown) => thrown,
    );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^[A-Z"-][^\n]*[.?]$/);
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
  return error;
}

/** Counts the zero-energy modes of a stiffness matrix, and checks that the matrix has no negative eigenvalue. */
export function zeroModes(stiffness, size) {
  const matrix = Matrix.from1DArray(size, size, [...stiffness.subarray(0, size * size)]);
  const values = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues;
  const largest = Math.max(...values);
  expect(Math.min(...values)).toBeGreaterThan(-1e-12 * largest);
  return values.filter((value) => value < 1e-11 * largest).length;
}
