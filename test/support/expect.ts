import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { InputError } from '../../app/errors';

/** `slack` is the relative accuracy of the reference value. */
export function expectEncloses({ lower, upper }, exact, slack = 0) {
  expect(lower).toBeLessThanOrEqual(exact + slack * Math.abs(exact));
  expect(upper).toBeGreaterThanOrEqual(exact - slack * Math.abs(exact));
}

export function expectNear(value, expected, relative) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(relative * Math.abs(expected));
}

/** The work must be refused as the user's mistake, in one sentence that matches every pattern. */
export async function expectRefusal(work, ...patterns) {
  const error = await (async () => work())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^[A-Z"-][^\n]*[.?]$/);
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
  return error;
}

/** How many motions a stiffness matrix does not resist. It must not have a negative one. */
export function zeroModes(stiffness, size) {
  const matrix = Matrix.from1DArray(size, size, [...stiffness.subarray(0, size * size)]);
  const values = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues;
  const largest = Math.max(...values);
  expect(Math.min(...values)).toBeGreaterThan(-1e-12 * largest);
  return values.filter((value) => value < 1e-11 * largest).length;
}
