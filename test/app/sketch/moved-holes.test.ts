import { describe, expect, test } from 'vitest';
import { addLibraryMaterial, emptyModel } from '../../../app/edit/library';
import { oversightsOf } from '../../../app/problem/oversights';
import { inspectModel, resolveModel } from '../../../app/problem/resolve';
import { deleteItems, sketch } from '../../../app/sketch';
import { fillAreas } from '../../../app/sketch/regions';
import { drawCircle, drawLine, drawRectangle, drawSlot } from '../../../app/sketch/shapes';
import { Sheet } from '../../../app/sketch/sheet';
import { releaseHole } from '../../../app/sketch/stray-holes';
import { moveItems, translation } from '../../../app/sketch/transform';
import { range, seeded } from '../../support/random';

const { PI } = Math;
const circle = (sheet) => drawCircle(sheet, [30, 25], 10);

/** A plate of 100 by 50 with these shapes cut out of it. */
function plateWith(...shapes) {
  const model = { ...emptyModel(), parameters: { a: 30 } };
  addLibraryMaterial(model, 'Steel S235');
  for (const draw of [(sheet) => drawRectangle(sheet, [0, 0], [100, 50]), ...shapes]) sketch(model, draw);
  return model;
}

const move = (model, curves, by) => sketch(model, (sheet) => moveItems(sheet, curves, [], translation([0, 0], by)));

function expectAreas(model, ...areas) {
  const problem = resolveModel(model);
  expect(problem.part.faces.map(({ area }) => area)).toEqual(areas.map((area) => expect.closeTo(area, 7)));
  expect(oversightsOf(model, problem)).toEqual([]);
}

describe.each([
  ['a circle', circle, 100 * PI],
  ['a square', (sheet) => drawRectangle(sheet, [20, 15], [40, 35]), 400],
  ['a slot', (sheet) => drawSlot(sheet, [25, 25], [35, 25], 20), 200 + 100 * PI],
])('%s', (_, shape, area) => {
  test.each([
    ['across an edge', [0, 20]],
    ['up to an edge', [0, 15]],
    ['across a corner', [-30, -25]],
    ['out of the part', [0, 80]],
  ])('that is moved %s is an error there, and a hole again when it is back', (_, [x, y]) => {
    const model = plateWith(shape);
    const original = structuredClone(model);
    const [hole] = model.regions.region1.holes;
    move(model, hole, [x, y]);
    expect(inspectModel(model).errors).not.toEqual([]);
    move(model, hole, [-x, -y]);
    expectAreas(model, 5000 - area);
    expect(model).toEqual(original);
  });

  test('is a hole after any walk over the edges and another hole', () => {
    const random = seeded(5);
    for (const walk of range(8)) {
      const model = plateWith(shape, (sheet) => drawCircle(sheet, [75, 25], 15));
      const [hole] = model.regions.region1.holes;
      const steps = range(4).map(() => [5 * Math.round(random(-6, 9)), 5 * Math.round(random(-4, 4))]);
      for (const step of steps) move(model, hole, step);
      const back = [0, 1].map((axis) => -steps.reduce((sum, step) => sum + step[axis], 0));
      move(model, hole, back);
      expect(Object.keys(model.regions), `walk ${walk}`).toEqual(['region1']);
      expectAreas(model, 5000 - area - 225 * PI);
    }
  });
});

test('an edge that is moved across a hole and back leaves it a hole', () => {
  for (const by of [20, 45]) {
    const model = plateWith(circle);
    move(model, ['line3'], [0, -by]);
    expect(inspectModel(model).errors).not.toEqual([]);
    move(model, ['line3'], [0, by]);
    expectAreas(model, 5000 - 100 * PI);
  }
});

test('a hole that a parameter has moved across an edge stays a hole through other edits', () => {
  const model = plateWith((sheet) => drawCircle(sheet, ['a', 25], 10));
  model.parameters.a = 98;
  sketch(model, (sheet) => drawCircle(sheet, [60, 25], 5));
  model.parameters.a = 30;
  expectAreas(model, 5000 - 125 * PI);
});

test('a filled hole keeps its region and its thickness on the way out and back', () => {
  for (const by of [20, 80]) {
    const model = plateWith(circle);
    const [insert] = fillAreas(new Sheet(model), ['circle1']);
    model.regions[insert].thickness = 3;
    move(model, ['circle1'], [0, by]);
    move(model, ['circle1'], [0, -by]);
    expectAreas(model, 5000 - 100 * PI, 100 * PI);
    expect(model.regions[insert].thickness).toBe(3);
  }
});

test('a hole that is moved into another region is a hole of that one', () => {
  const model = plateWith(circle, (sheet) => drawLine(sheet, [50, 0], [50, 50]));
  const areas = () => resolveModel(model).part.faces.map(({ area }) => Math.round(area));
  const before = areas();
  move(model, ['circle1'], [20, 0]);
  move(model, ['circle1'], [25, 0]);
  expect(before.toSorted()).toEqual([2186, 2500]);
  expect(areas()).toEqual(before.toReversed());
});

test('a hole that is kept on an edge cuts a notch', () => {
  const model = plateWith(circle);
  move(model, ['circle1'], [0, 25]);
  sketch(model, () => releaseHole(model, 'circle1'));
  expect(resolveModel(model).part.faces.map(({ area }) => area)).toEqual([expect.closeTo(5000 - 50 * PI, 7)]);
});

test('a hole that is deleted while it is on an edge leaves the plate whole', () => {
  const model = plateWith(circle);
  move(model, ['circle1'], [0, 20]);
  deleteItems(model, [{ collection: 'curves', name: 'circle1' }]);
  expectAreas(model, 5000);
});

test('a slot that is opened and closed is a hole again', () => {
  const model = plateWith((sheet) => drawSlot(sheet, [30, 25], [70, 25], 10));
  const name = model.regions.region1.holes[0].find((curve) => model.curves[curve].type === 'line');
  const { from, to } = model.curves[name];
  deleteItems(model, [{ collection: 'curves', name }]);
  sketch(model, (sheet) => drawLine(sheet, from, to));
  expectAreas(model, 5000 - 400 - 25 * PI);
});
