import { expect } from 'vitest';
import { readSource } from '../../app/import';
import { box, dxfText } from './dxf';
import { expectNear } from './expect';
import { range } from './random';

export const DOWN = [230, -1];
export const PLATE = box([0, 0, 100, 50]);
export const source = (content) => readSource('part.dxf', typeof content === 'string' ? Buffer.from(content) : content);
export const imported = (entities, more = {}, choices = {}) =>
  source(dxfText(entities, more)).build({ unit: 'mm', ...choices });
export const notes = (list) => Object.fromEntries(list.map(({ what, count }) => [what, count]));

export function expectPart(found, area, holes = 0, regions = 1, within = 1e-10) {
  expect(found.failure).toBeUndefined();
  expect([found.regions, found.holes]).toEqual([regions, holes]);
  expectNear(found.area, area, within);
}

const ROOT_HALF = Math.SQRT1_2;
export const ROUND_SPLINE = {
  degree: 2,
  controls: [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ],
  knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
  weights: range(9).map((i) => (i % 2 ? ROOT_HALF : 1)),
};
