// Lehmann's bounds on a matrix problem, whose exact eigenvalues and residuals are known.
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { EigenvalueBounds } from '../../../solver/bounds/eigenvalues';
import { range, seeded } from '../../support/random';

/** There is a double and a triple root. The mass matrix is the identity. */
const EXACT = [1, 2, 2, 3, 3, 3, 4.5, ...range(12).map((i) => 8 + 5 * i)];
const COUNT = 7;
const LEVEL = 8;

function boundsFor(seed, perturbation) {
  const random = seeded(seed);
  const stiffness = Matrix.diag(EXACT);
  const trials = Matrix.eye(EXACT.length, COUNT).add(
    Matrix.rand(EXACT.length, COUNT, { random: () => perturbation * random(-1, 1) }),
  );
  const basis = new QrDecomposition(trials).orthogonalMatrix;
  const ritz = new EigenvalueDecomposition(basis.transpose().mmul(stiffness).mmul(basis), { assumeSymmetric: true });
  const vectors = basis.mmul(ritz.eigenvectorMatrix);
  // The residual u − Λ K⁻¹u of each mode, times the root of K.
  const residuals = ritz.realEigenvalues.map((value, k) =>
    EXACT.map((each, i) => Math.sqrt(each) * (1 - value / each) * vectors.get(i, k)),
  );
  const product = (i, j) => residuals[i].reduce((sum, each, at) => sum + each * residuals[j][at], 0);
  const modes = ritz.realEigenvalues.map((value, k) => ({
    value,
    rounding: 0,
    residual: Math.sqrt(product(k, k)),
    strayForces: 0,
    missed: 0,
    missedMass: 0,
  }));
  const residualSaving = (i, j) => modes[i].residual * modes[j].residual - Math.abs(product(i, j));
  return { modes, bounds: new EigenvalueBounds({ modes, coupling: () => 0, residualSaving }) };
}

test.each([1e-4, 1e-3, 1e-2, 5e-2])('the bounds hold for vectors that are wrong by %f', (perturbation) => {
  for (const seed of range(30)) {
    const { bounds } = boundsFor(seed, perturbation);
    for (const k of range(COUNT)) {
      expect(bounds.lower(k, COUNT, LEVEL)).toBeLessThanOrEqual(EXACT[k]);
      expect(bounds.upper(k)).toBeGreaterThanOrEqual(EXACT[k]);
    }
  }
});

test('a double root whose residuals are orthogonal has the width of a simple one', () => {
  const mode = { value: 2, rounding: 0, residual: 1e-3, strayForces: 0, missed: 0, missedMass: 0 };
  const bounds = new EigenvalueBounds({
    modes: [mode, mode],
    coupling: () => 0,
    residualSaving: (i, j) => (i === j ? 0 : 1e-6),
  });
  // Temple's bound is ε² β / (β − Λ), to first order.
  expect((2 - bounds.lower(0, 2, 6)) / 1.5e-6).toBeCloseTo(1, 2);
});
