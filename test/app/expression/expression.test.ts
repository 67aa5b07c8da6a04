import { describe, expect, test } from 'vitest';
import { combine } from '../../../app/expression/linear';
import { valueOfTyped } from '../../../app/expression/text';
import { Values } from '../../../app/expression/values';
import { MEASURES, UNIT_SYSTEMS, unitSymbol } from '../../../app/units';
import { expectRefusal } from '../../support/expect';

const PARAMETERS = { r: 10, t: '2 cm', tilt: '30 deg', loop: 'again', again: '2*loop' };
const evaluate = (text, measure = 'number', units = 'mm-N') =>
  new Values(units, PARAMETERS).number(text, measure, ['here']);

test.each([
  ['2*r + 5', 'length', 25],
  ['-2^2', 'number', -4],
  ['2^3^2', 'number', 512],
  ['2^-1', 'number', 0.5],
  ['8/4/2', 'number', 1],
  ['1 − 3 × 2', 'number', -5],
  ['max(r, t) + sqrt(16)', 'length', 24],
  ['sin(tilt) + cos(pi)', 'number', -0.5],
  ['210 GPa', 'stress', 210000],
  ['210GPa', 'stress', 210000],
  ['200 + 10 GPa', 'stress', 210000],
  ['1/2 in', 'length', 12.7],
  ['1 m + 5 mm', 'length', 1005],
  ['(r + 1) cm', 'length', 110],
  ['r + (1 in)', 'length', 35.4],
  ['9 kN / 3 mm^2', 'stress', 3000],
  ['5 N/mm²', 'stress', 5],
  ['100 N mm / t', 'force', 5],
  ['2 kN m', 'moment', 2e6],
  ['7850 kg/m^3', 'density', 7.85e-9],
  ['12e-6 /K', 'expansion', 12e-6],
  ['90', 'angle', Math.PI / 2],
  ['2*tilt', 'angle', Math.PI / 3],
  ['atan(1)', 'angle', Math.PI / 4],
])('%s as %s', (text, measure, expected) => {
  expect(evaluate(text, measure) / expected).toBeCloseTo(1, 13);
});

test('units convert into each system', () => {
  expect(evaluate('1 ksi', 'stress', 'm-N')).toBeCloseTo(6894757.293, 2);
  expect(evaluate('25.4 mm', 'length', 'in-lbf')).toBeCloseTo(1, 14);
  expect(evaluate('1 lb/in^3', 'density', 'in-lbf')).toBeCloseTo(1 / 386.0886, 8);
});

test('every unit that is shown beside an input can be typed', () => {
  for (const units of UNIT_SYSTEMS.filter((each) => each !== 'none')) {
    for (const measure of Object.keys(MEASURES).filter((each) => each !== 'angle' && each !== 'intensity')) {
      expect(new Values(units, {}).number(`3 ${unitSymbol(units, measure)}`, measure, [])).toBeCloseTo(3, 12);
    }
  }
});

test.each([
  ['210 mm', 'stress', /a length where a stress is needed/],
  ['t', 'stress', /a length where a stress is needed/],
  ['210 Gpa', 'stress', /did you mean "GPa"/],
  ['1 mm + 1 N', 'length', /a length is combined with a force/],
  ['r + 1 in', 'length', /last term or to the whole sum/],
  ['100 N/t', 'force', /both a unit and a parameter/],
  ['tilt + 10', 'angle', /"deg"/],
  ['2r', 'length', /write "\*r"/],
  ['2*R', 'length', /did you mean "r"/],
  ['1,5', 'number', /decimals with a point/],
  ['(1 + 2', 'number', /lacks a "\)"/],
  ['1/0', 'number', /no finite value/],
  ['x', 'number', /cannot vary with x/],
  ['loop', 'number', /loop → again → loop/],
  ['constructor', 'number', /not a parameter/],
  ['process.exit(1)', 'number', /out of place/],
  [`${'('.repeat(400)}1${')'.repeat(400)}`, 'number', /nested too deeply/],
])('%s is refused', (text, measure, pattern) => expectRefusal(() => evaluate(text, measure), pattern));

test('a unit needs a unit system', () => expectRefusal(() => evaluate('1 mm', 'length', 'none'), /units is "none"/));

test.each([
  ['3*r', 0],
  ['x/10 + r', 1],
  ['(x + y)^3*x', 4],
  ['x^0.5', Infinity],
  ['1/x', Infinity],
  ['abs(x)', Infinity],
  ['2^y', Infinity],
])('%s has degree %d', (text, degree) => {
  expect(new Values('none', PARAMETERS).distribution(text, 'number', []).degree).toBe(degree);
});

describe('typed text', () => {
  test.each([
    [' 2,5 ', 2.5],
    ['0,125', 0.125],
    ['1,5e3', 1500],
    ['2,5*r', '2.5*r'],
    ['max(1,2)', 'max(1,2)'],
    ['max(1,5; 2)', 'max(1.5; 2)'],
  ])('%s', (typed, value) => {
    expect(valueOfTyped(typed)).toBe(value);
  });

  test('1,000 is ambiguous', () => expectRefusal(() => valueOfTyped('1,000'), /1000 or 1\.000/));
});

test('sums of values keep their parameters and gather like terms', () => {
  expect(combine({}, [1, 0.1], [1, 0.2])).toBe(0.3);
  expect(combine(PARAMETERS, [1, '2*r + 5'], [-1, 'r/2'], [3, -5])).toBe('1.5*r - 10');
  expect(combine(PARAMETERS, [1, 'r + 1'], [-1, 'r'])).toBe(1);
  expect(evaluate(combine(PARAMETERS, [2, '1 + 1 cm'], [1, 'r*r']), 'length')).toBe(140);
});
