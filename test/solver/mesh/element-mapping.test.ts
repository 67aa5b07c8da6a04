import { expect, test } from 'vitest';
import { areaRule } from '../../../solver/fem/quadrature';
import { sumOf } from '../../../solver/linalg/vectors';
import { ElementMapping } from '../../../solver/mesh/element-mapping';

const CORNERS = [
  [1, 2],
  [4, 2],
  [1, 6],
] as const;

test('a parabolic side adds two thirds of its chord times its height to the area', () => {
  // η = c_1 (s² − 1) / 2 in half chords, so c_1 = 0.2 on a chord of 3 bulges outwards by 0.15.
  const mapping = new ElementMapping(CORNERS, [Float64Array.of(0.2), undefined, undefined]);
  expect(mapping.area()).toBeCloseTo(6 + (2 / 3) * 3 * 0.15, 13);
});

test('the area of an element with three curved sides agrees with quadrature', () => {
  const offsets = [Float64Array.of(0.1, 0.03), Float64Array.of(-0.08, 0.02, 0.01), Float64Array.of(0.05)];
  const mapping = new ElementMapping(CORNERS, offsets);
  expect(mapping.area()).toBeCloseTo(mapping.det * sumOf(areaRule(mapping, 4).weight), 12);
});
