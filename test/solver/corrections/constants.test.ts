// The constants of the inequalities must be at least what the polynomials of degree 8 attain, on elements of any shape.
import { EigenvalueDecomposition, Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { bodyForceNorm, kornConstant, kornTraceConstant } from '../../../solver/corrections/korn';
import { poincareConstant, scalarLoadNorm, traceConstant } from '../../../solver/corrections/poincare';
import { areaRule } from '../../../solver/fem/quadrature';
import { ElementMapping } from '../../../solver/mesh/element-mapping';
import { ScalarShapeFunctions } from '../../../solver/methods/plane/displacement/shape-functions';
import { gauss, legendre } from '../../../solver/polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../solver/polynomials/orthogonal';
import { range, seeded } from '../../support/random';

const TRIAL_DEGREE = 7;
const TERMS = polynomialCount(TRIAL_DEGREE);

function randomElement(seed) {
  const random = seeded(300 + seed);
  const offset = () => Float64Array.of(random(-0.22, 0.22), random(-0.05, 0.05), random(-0.01, 0.01));
  for (;;) {
    const corners = [
      [0, 0],
      [1, 0],
      [random(-0.1, 1.1), random(0.2, 0.9)],
    ];
    const mapping = new ElementMapping(corners, [
      seed % 3 ? offset() : undefined,
      seed % 3 > 1 ? offset() : undefined,
      undefined,
    ]);
    if (mapping.quality() > 0.05) return mapping;
  }
}

/** The trial functions and their gradients at the points of a rule, each row times the square root of its area. */
function trialFunctions(mapping) {
  const rule = areaRule(mapping, TRIAL_DEGREE);
  const roots = Array.from(rule.weight, (weight) => Math.sqrt(weight * mapping.det));
  const rows = range(rule.count).map((point) => {
    const [values, byXi, byEta] = range(3).map(() => new Float64Array(TERMS));
    orthogonal(TRIAL_DEGREE, rule.xi[point], rule.eta[point], values, 0, byXi, byEta);
    const slope = (axis) => {
      const [xi, eta] = mapping.toReference(1 - axis, axis);
      return byXi.map((value, i) => xi * value + eta * byEta[i]);
    };
    return [values, slope(0), slope(1)].map((row) => Array.from(row, (value) => value * roots[point]));
  });
  const [values, byX, byY] = range(3).map((k) => new Matrix(rows.map((row) => row[k])));
  const product = (a, b) => a.transpose().mmul(b);
  const [xx, yy, yx] = [product(byX, byX), product(byY, byY), product(byY, byX)];
  const strains = Matrix.zeros(2 * TERMS, 2 * TERMS)
    .setSubMatrix(Matrix.div(yy, 2).add(xx), 0, 0)
    .setSubMatrix(Matrix.div(xx, 2).add(yy), TERMS, TERMS)
    .setSubMatrix(Matrix.div(yx, 2), 0, TERMS)
    .setSubMatrix(yx.transpose().div(2), TERMS, 0);
  return { rule, roots, values, compliances: [Matrix.add(xx, yy), strains].map((each) => pseudoInverse(each, 1e-14)) };
}

/** The columns of `values` without their projection on the columns of `low`. */
const without = (values, low) => Matrix.sub(values, low.mmul(pseudoInverse(low).mmul(values)));
const firstColumns = (matrix, count) => matrix.subMatrix(0, matrix.rows - 1, 0, count - 1);
const twice = (matrix) => Matrix.eye(2).kroneckerProduct(matrix);

/** The largest ‖rest · v‖ / ‖v‖, where the norm of v has the inverse matrix `compliance`. */
const attained = (rest, compliance) =>
  Math.sqrt(Math.max(...new EigenvalueDecomposition(compliance.mmul(rest.transpose().mmul(rest))).realEigenvalues));

function expectAbove(constant, least, mostTimes) {
  expect(constant / least).toBeGreaterThanOrEqual(1 - 1e-9);
  expect(constant / least).toBeLessThan(mostTimes);
}

describe.each(range(12))('element %i', (seed) => {
  const mapping = randomElement(seed);
  const degree = 1 + (seed % 4);
  // The limits for a badly bent element are crude.
  const slack = mapping.curved ? 300 : 4;

  test('has constants that are not exceeded', () => {
    const { rule, roots, values, compliances } = trialFunctions(mapping);
    const low = firstColumns(values, polynomialCount(degree));
    const rest = without(values, low);
    expectAbove(poincareConstant(mapping, degree), attained(rest, compliances[0]), slack);
    expectAbove(kornConstant(mapping, degree), attained(twice(rest), compliances[1]), slack);

    const random = seeded(seed);
    const loads = rest.mmul(
      Matrix.from1DArray(
        TERMS,
        2,
        range(2 * TERMS).map((i) => random(-1, 1) * 0.9 ** i),
      ),
    );
    const atPoints = (columns) =>
      Float64Array.from(roots.flatMap((root, i) => columns.map((k) => loads.get(i, k) / root)));
    const works = loads.transpose().mmul(values);
    const normOf = (work, compliance) => Math.sqrt(work.mmul(compliance).mmul(work.transpose()).get(0, 0));
    expectAbove(
      scalarLoadNorm(mapping, rule, atPoints([0]), degree),
      normOf(works.getRowVector(0), compliances[0]),
      slack,
    );
    expectAbove(
      bodyForceNorm(mapping, rule, atPoints([0, 1]), degree),
      normOf(Matrix.rowVector(works.to1DArray()), compliances[1]),
      2 * slack,
    );

    const { points, weights } = gauss(24);
    const onSide = (valuesAt) =>
      new Matrix(Array.from(points, (s, i) => Array.from(valuesAt(s), (value) => value * Math.sqrt(weights[i]))));
    const traces = onSide((s) => {
      const out = new Float64Array(TERMS);
      orthogonal(TRIAL_DEGREE, ...mapping.onSide(0, s).at, out);
      return out;
    });
    const polynomials = onSide((s) => legendre(degree, s));
    expectAbove(traceConstant(mapping, 0, degree), attained(without(traces, polynomials), compliances[0]), 2 * slack);
    expectAbove(
      kornTraceConstant(mapping, 0, degree),
      attained(twice(without(traces, polynomials)), compliances[1]),
      4 * slack,
    );
  });

  test('has a quadrature rule whose stiffness matrix a much finer rule confirms', () => {
    const functions = new ScalarShapeFunctions(degree + 1);
    const count = functions.count(mapping);
    const stiffness = (rule) => {
      const { byXi, byEta } = functions.table(rule);
      const rows = [byXi, byEta].flatMap((table) =>
        range(rule.count).map((point) =>
          range(functions.hierarchicalCount - 1, 1).map(
            (i) => table[point * count + i] * Math.sqrt(rule.weight[point]),
          ),
        ),
      );
      return new Matrix(rows).transpose().mmul(new Matrix(rows));
    };
    const ratio = pseudoInverse(stiffness(areaRule(mapping, degree + 9, 2))).mmul(stiffness(areaRule(mapping, degree)));
    for (const value of new EigenvalueDecomposition(ratio).realEigenvalues)
      expect(Math.abs(value - 1)).toBeLessThan(1e-4);
  });
});
