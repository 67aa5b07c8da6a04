import { describe, expect, test } from 'vitest';
import { magnitudeOf } from '../../../solver/bounds/magnitude';

describe('the magnitude of a force', () => {
  const between = (lower, upper) => ({ value: (lower + upper) / 2, lower, upper, guaranteed: true });

  test('reaches the farthest corner of the bounds, and zero if they contain it', () => {
    expect(magnitudeOf([between(-3, -1), between(-2, 4)])).toMatchObject({ lower: 1, upper: 5, guaranteed: true });
    expect(magnitudeOf([between(-3, 3), between(-4, 4)])).toMatchObject({ value: 0, lower: 0, upper: 5 });
  });

  test('is an estimate if one component is', () => {
    const estimated = { value: 0, uncertainty: 4, guaranteed: false, reason: 'why' };
    expect(magnitudeOf([between(3, 3), estimated])).toEqual({
      value: 3,
      uncertainty: 2,
      guaranteed: false,
      reason: 'why',
    });
  });
});
