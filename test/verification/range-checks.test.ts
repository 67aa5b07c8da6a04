// The assertions that the verification tests rely on must fail for a range that misses, and for one that is too wide.
import { expect, test } from 'vitest';
import { expectEncloses, expectHistoryEncloses, expectNarrow, expectPassesEnclose } from '../support/expect';

const LIMITS = { width: 0.01 };

test.each([
  ['bounds', (value, half) => ({ lower: value - half, upper: value + half })],
  ['an uncertainty', (value, half) => ({ value, uncertainty: half })],
])('a range that is given by %s must contain the reference and be narrow', (_, rangeOf) => {
  expectEncloses(rangeOf(-100, 0.4), -100.3, LIMITS);
  expect(() => expectEncloses(rangeOf(-100, 0.4), -101, LIMITS)).toThrow(/lower end/);
  expect(() => expectEncloses(rangeOf(-100, 0.4), -99, LIMITS)).toThrow(/upper end/);
  for (const half of [0.6, Infinity]) expect(() => expectEncloses(rangeOf(-100, half), -100, LIMITS)).toThrow(/width/);
});

test('the error of the reference excuses a small miss, but not a wide range', () => {
  const limits = { ...LIMITS, referenceError: 0.1 };
  expectEncloses({ value: 1, uncertainty: 0.001 }, 1.05, limits);
  expect(() => expectEncloses({ value: 1, uncertainty: 0.02 }, 1, limits)).toThrow(/width/);
});

test('a reference of zero needs a scale', () => {
  const range = { value: 0, uncertainty: 0.01 };
  expectEncloses(range, 0, { ...LIMITS, scale: 5 });
  expect(() => expectEncloses(range, 0, LIMITS)).toThrow(/width/);
});

test('a result without a range fails', () => {
  expect(() => expectEncloses({ value: 1 }, 1, LIMITS)).toThrow(/NaN/);
  expect(() => expectNarrow({ value: 1 }, { ...LIMITS, scale: 1 })).toThrow(/NaN/);
});

test('the limit cannot be left out or made infinite', () => {
  for (const limits of [{}, { width: Infinity }])
    expect(() => expectEncloses({ lower: 1, upper: 1 }, 1, limits)).toThrow(/finite limit/);
});

test('each pass must be as narrow as its error implies, and the result as narrow as the tolerance implies', () => {
  const coarse = { lower: 0.996, upper: 1.004, error: 0.1 };
  const fine = { lower: 0.99996, upper: 1.00004, error: 0.01 };
  const check = (passes) => () => expectPassesEnclose({ passes, energy: passes.at(-1), tolerance: 0.01 }, 1);
  expect(check([coarse, fine])).not.toThrow();
  expect(check([{ ...coarse, upper: 1.04 }, fine])).toThrow(/width/);
  expect(check([coarse])).toThrow(/width/);
});

test('the uncertainty of a history must cover every step and be narrow', () => {
  const check = (uncertainty) => () =>
    expectHistoryEncloses({ history: [0, 5.02, 10], uncertainty }, [0, 5, 10], LIMITS);
  expect(check(0.03)).not.toThrow();
  expect(check(0.01)).toThrow(/lower end/);
  expect(check(0.3)).toThrow(/width/);
});
