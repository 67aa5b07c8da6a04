import { expect, test } from 'vitest';
import { hierarchical, newGradients, sideTraces } from '../../../solver/polynomials/shape-functions';
import { gauss } from '../../../solver/polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../solver/polynomials/orthogonal';
import { areaRule } from '../../../solver/fem/quadrature';
import { REFERENCE_MAPPING } from '../../../solver/mesh/element-mapping';
import { range } from '../../support/random';

const integrate = ({ points, weights }, f) => points.reduce((sum, s, i) => sum + weights[i] * f(s), 0);

test.each([1, 2, 5, 18, 35])('the Gauss rule of %i points is exact up to its degree', (count) => {
  for (const power of range(2 * count))
    expect(integrate(gauss(count), (s) => s ** power)).toBeCloseTo(power % 2 ? 0 : 2 / (power + 1), 13);
});

test('the triangle polynomials are orthonormal up to degree 8', () => {
  const count = polynomialCount(8);
  const rule = areaRule(REFERENCE_MAPPING, 8);
  const values = new Float64Array(count * rule.count);
  for (const point of range(rule.count)) orthogonal(8, rule.xi[point], rule.eta[point], values, point * count);
  for (const i of range(count)) {
    for (const j of range(i + 1)) {
      const mean = rule.weight.reduce(
        (sum, weight, point) => sum + 2 * weight * values[point * count + i] * values[point * count + j],
        0,
      );
      expect(mean).toBeCloseTo(i === j ? 1 : 0, 12);
    }
  }
});

test('hierarchical functions have the gradients and the traces that they claim', () => {
  const at = (xi, eta) => {
    const out = newGradients(polynomialCount(9));
    hierarchical(9, xi, eta, out);
    return out;
  };
  const xi = 0.23;
  const eta = 0.41;
  const step = 1e-6;
  at(xi, eta).values.forEach((_, i) => {
    expect(at(xi, eta).byXi[i]).toBeCloseTo(
      (at(xi + step, eta).values[i] - at(xi - step, eta).values[i]) / (2 * step),
      7,
    );
    expect(at(xi, eta).byEta[i]).toBeCloseTo(
      (at(xi, eta + step).values[i] - at(xi, eta - step).values[i]) / (2 * step),
      7,
    );
  });
  const traces = sideTraces(9, 0.4);
  const expected = [traces[0], traces[1], 0, ...traces.subarray(2)];
  at(0.7, 0).values.forEach((value, i) => expect(value).toBeCloseTo(expected[i] ?? 0, 14));
});
