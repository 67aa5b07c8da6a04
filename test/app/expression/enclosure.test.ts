import { describe, expect, test } from 'vitest';
import { compile } from '../../../app/expression/compile';
import { variableIn } from '../../../app/expression/enclosure';
import { parseExpression } from '../../../app/expression/syntax';
import { range, seeded } from '../../support/random';

const VARIABLES = {
  x: { at: (x) => x, degree: 1, enclose: (x) => x },
  y: { at: (_, y) => y, degree: 1, enclose: (_, y) => y },
};
const termOf = (text) =>
  compile(
    parseExpression(text, (name) => name in VARIABLES),
    { units: 'none', lookUp: (name) => VARIABLES[name] },
  );

const EXPRESSIONS = [
  ...['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'exp', 'atan', 'abs', 'step'].map((name) => `${name}(2*x - y)`),
  ...['log', 'ln', 'log10', 'sqrt'].map((name) => `${name}(x^2 + y^2)`),
  ...['asin(x/4)', 'acos(y/4)', 'atan2(y, x)', 'hypot(x, y, x*y)', 'min(x, y, 0.3)', 'max(x, -y)'],
  ...[
    'x^3 - x*y',
    '1/(x - y)',
    'x^-2',
    'abs(x)^1.5',
    'abs(y)^-0.5',
    '2^x',
    'abs(x)^y',
    '-(x + 1)^4',
    'step(x)*exp(y)',
    'step(min(0, x))',
    'atan2(min(0, y), x)',
    'max(0, 1 - (9*x)^16)',
    '1/(1 + exp(300*x))',
  ],
];

describe.each(EXPRESSIONS)('the enclosure of %s', (text) => {
  const { at, enclose } = termOf(text);
  const boxes = range(60).map((seed) => {
    const random = seeded(seed);
    return [0, 1].map(() => [random(-2, 2), 10 ** random(-2.5, 0)]);
  });
  const enclosedOn = (box, reach) =>
    enclose(...box.map(([centre, half]) => variableIn(centre - half, centre + half, reach)));
  const valueAt = (box, shares) => at(...box.map(([centre, half], axis) => centre + half * shares[axis]));

  test('contains its values', () => {
    const random = seeded(1);
    for (const box of boxes) {
      const { low, high, value } = enclosedOn(box, 1);
      expect(value).toBeCloseTo(valueAt(box, [0, 0]), 8);
      for (const shares of [
        [-1, -1],
        [1, -1],
        [-1, 1],
        [1, 1],
        ...range(20).map(() => [random(-1, 1), random(-1, 1)]),
      ]) {
        const sample = valueAt(box, shares);
        expect(Math.max(low - sample, sample - high)).toBeLessThanOrEqual(1e-11 * (1 + Math.abs(sample)));
      }
    }
  });

  // A function within M of a constant on the Bernstein ellipse ρ has Chebyshev coefficients of at most 2 M / ρᵏ.
  test('limits its Chebyshev coefficients along both diagonals', () => {
    const reach = 2.5;
    const ellipse = reach + Math.sqrt(reach ** 2 - 1);
    const angles = range(32).map((i) => (Math.PI * (i + 0.5)) / 32);
    const smooth = boxes.filter((box) => enclosedOn(box, reach).radius < Infinity);
    expect(smooth.length).toBeGreaterThan(15);
    for (const box of smooth) {
      const { radius, value } = enclosedOn(box, reach);
      for (const sign of [1, -1]) {
        const samples = angles.map((angle) => valueAt(box, [Math.cos(angle), sign * Math.cos(angle)]));
        for (const k of range(10, 1)) {
          const coefficient = samples.reduce((sum, sample, i) => sum + (sample * Math.cos(k * angles[i])) / 16, 0);
          expect(Math.abs(coefficient)).toBeLessThanOrEqual(
            (2 * radius) / ellipse ** k + 1e-12 * (1 + Math.abs(value)),
          );
        }
      }
    }
  });
});
