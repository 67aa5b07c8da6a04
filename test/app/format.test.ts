import { expect, test } from 'vitest';
import { formatNumber, formatPercent, formatPoint } from '../../app/format';
import { formatQuantity } from '../../app/result/quantity-text';
import { range, seeded } from '../support/random';

test.each([
  [0, '0'],
  [1234.56, '1235'],
  [0.1 + 0.2, '0.3'],
  [1e-5, '1e-5'],
  [-2.5e9, '-2.5e9'],
  [999.96, '1000'],
  [120000, '120000'],
])('%d reads %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('an error is rounded up, and noise in a place is dropped', () => {
  expect([0.01, 0.00991, 0.001201].map(formatPercent)).toEqual(['1 %', '1 %', '0.13 %']);
  expect(formatPoint([6e-15, 20])).toBe('(0, 20)');
});

test('a quantity has only the digits that its range supports', () => {
  expect(formatQuantity({ value: 12.0208031, lower: 12.01871, upper: 12.02289, guaranteed: true })).toEqual({
    value: '12.021',
    range: '12.0187 to 12.0229',
    status: 'guaranteed',
  });
  expect(formatQuantity({ value: 307.6, uncertainty: 12, guaranteed: false })).toEqual({
    value: '310',
    range: '± 20',
    status: 'estimated',
  });
  expect(formatQuantity({ value: 5e4, singular: true, guaranteed: false }).value).toBe('unbounded');
});

test('a printed range always holds the computed one', () => {
  const random = seeded(1);
  for (const _ of range(2000)) {
    const value = random(-1, 1) * 10 ** random(-12, 12);
    const half = Math.abs(value) * 10 ** random(-12, 1);
    const [lower, upper] = formatQuantity({ value, lower: value - half, upper: value + half, guaranteed: true })
      .range.split(' to ')
      .map(Number);
    expect([lower <= value - half, upper >= value + half], `${_}`).toEqual([true, true]);
    const estimate = formatQuantity({ value, uncertainty: half, guaranteed: false });
    expect(Math.abs(Number(estimate.value) - value) + half).toBeLessThanOrEqual(
      Number(estimate.range.slice(2)) * (1 + 1e-12),
    );
  }
});

test.each([
  [354, 12, 1, '360', '± 20'],
  [390, 1250, 1, '400', '± 1300'],
  [-224.3, 2, -1, '-225', '± 3'],
  [0.996, 0.02, -1, '0.99', '± 0.03'],
  [300.0000001, 0.6, 1, '300', '± 1'],
  [1e-5, 0.005, 1, '0', '± 0.01'],
])('a peak of %f ± %f is rounded towards the worse side', (value, uncertainty, worse, text, range) => {
  expect(formatQuantity({ value, uncertainty, guaranteed: false }, worse)).toMatchObject({ value: text, range });
});
