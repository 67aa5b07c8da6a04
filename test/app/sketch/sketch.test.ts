import { describe, expect, test } from 'vitest';
import { addLibraryMaterial, emptyModel } from '../../../app/edit/library';
import { nearestOnCurve } from '../../../app/geometry/pieces';
import { inspectModel, resolveModel } from '../../../app/problem/resolve';
import { deleteItems, sketch } from '../../../app/sketch';
import { chamfer, fillet, setArcRadius } from '../../../app/sketch/corners';
import { fillAreas } from '../../../app/sketch/regions';
import {
  drawArc,
  drawCircle,
  drawEllipse,
  drawLine,
  drawRectangle,
  drawSlot,
  drawSpline,
} from '../../../app/sketch/shapes';
import { Sheet } from '../../../app/sketch/sheet';
import { Snapper } from '../../../app/sketch/snap';
import { splitNear } from '../../../app/sketch/split';
import { copyCurves, moveItems, placePoints, reflection, rotation, translation } from '../../../app/sketch/transform';
import { expectRefusal } from '../../support/expect';
import { range, seeded } from '../../support/random';

/** Makes each change as the window would, one after the other. */
function apply(model, ...changes) {
  for (const change of changes) sketch(model, change);
  return model;
}

function drawn(...changes) {
  const model = { ...emptyModel(), parameters: { w: 100, r: 10 } };
  addLibraryMaterial(model, 'Steel S235');
  return apply(model, ...changes);
}

const plate = (sheet) => drawRectangle(sheet, [0, 0], [100, 50]);
const circle = (center, radius) => (sheet) => drawCircle(sheet, center, radius);
const line = (from, to) => (sheet) => drawLine(sheet, from, to);
const curveAt = (sheet, at) => [...sheet.curves()].find(([, curve]) => nearestOnCurve(curve, at).distance < 1e-6)[0];
const trim = (at) => (sheet) => sheet.removeCurve(curveAt(sheet, at));
const expectAreas = (model, ...areas) =>
  expect(resolveModel(model).part.faces.map(({ area }) => area)).toEqual(areas.map((area) => expect.closeTo(area, 7)));
const { PI } = Math;

describe('regions', () => {
  test('loops nest as material, hole and material, in whatever order they are drawn', () => {
    expectAreas(drawn(plate, circle([50, 25], 20), circle([50, 25], 5)), 5000 - 400 * PI, 25 * PI);
    expectAreas(drawn(circle([50, 25], 20), plate), 5000 - 400 * PI);
  });

  test('a line across a region divides it, and both parts keep its thickness and its load', () => {
    const model = drawn(plate);
    model.regions.region1.thickness = 3;
    model.loads.weight = { type: 'body', on: ['region1'], value: [0, -1] };
    apply(model, line([30, -10], [30, 60]));
    expectAreas(model, 3500, 1500);
    expect([model.regions.region2.thickness, model.loads.weight.on]).toEqual([3, ['region1', 'region2']]);
    apply(model, trim([30, 25]));
    expectAreas(model, 5000);
    expect(model.loads.weight.on).toEqual(['region1']);
  });

  test.each([
    [
      [50, 40],
      [45, 50],
      [50, 60],
    ],
    [
      [45, 50],
      [50, 60],
      [50, 40],
    ],
    [
      [50, 60],
      [45, 50],
      [50, 40],
    ],
  ])('trimming makes a notch or a boss', (...places) => {
    const keepsInner = places[2][1] === 40;
    const model = drawn(plate, circle([50, 50], 10), trim(places[0]), trim(places[1]));
    expectAreas(model, 5000 + (keepsInner ? -50 : 50) * PI);
  });

  test('an opened outline comes back as it was, filled hole and all', () => {
    const model = drawn(plate, circle([20, 25], 5), circle([70, 25], 10));
    fillAreas(new Sheet(model), ['circle2']);
    model.regions.region1.thickness = 7;
    apply(model, trim([50, 50]));
    expect(inspectModel(model).errors[0].message).toMatch(/is open/);
    apply(model, line([0, 50], [50, 70]), line([50, 70], [100, 50]));
    expectAreas(model, 6000 - 125 * PI, 100 * PI);
    expect(model.regions.region1.thickness).toBe(7);
  });

  test('a deleted region stays empty, and a disc moved into a plate becomes a hole', () => {
    const model = drawn(plate, line([30, 0], [30, 50]), circle([200, 25], 5));
    deleteItems(model, [{ collection: 'regions', name: 'region2' }]);
    apply(model, (sheet) => moveItems(sheet, ['circle1'], [], translation([200, 25], [60, 25])));
    expectAreas(model, 3500 - 25 * PI);
  });

  test('a loose curve inside is embedded, and one drawn over another is merged', () => {
    const model = drawn(plate, line([10, 10], [40, 10]), line([20, 0], [120, 0]), (sheet) =>
      drawRectangle(sheet, [100, 0], [120, 30]),
    );
    expectAreas(model, 5000, 600);
    expect(model.regions.region1.embedded).toEqual(['line5']);
  });

  test.each(range(25))(
    'random crossing shapes %i give a valid part, which a line across it does not shrink',
    (seed) => {
      const random = seeded(seed);
      const point = () => [random(0, 100), random(0, 100)];
      const shapes = [
        () => circle(point(), random(20, 40)),
        () => (sheet) => drawRectangle(sheet, point(), point()),
        () => (sheet) => drawEllipse(sheet, point(), [40, 15]),
        () => (sheet) => drawSlot(sheet, point(), point(), 12),
      ];
      const model = drawn(...range(4).map(() => shapes[Math.floor(random(0, 4))]()));
      const total = () => resolveModel(model).part.faces.reduce((sum, { area }) => sum + area, 0);
      const before = total();
      apply(model, line([-60, random(0, 100)], [160, random(0, 100)]));
      expect(total()).toBeGreaterThanOrEqual(before - 1e-6);
    },
  );
});

describe('supports and loads', () => {
  const loaded = (on) =>
    Object.assign(drawn(plate), { loads: { p: { type: 'pressure', on, value: 1 } }, mesh: { sizes: { line3: 2 } } });

  test('stay on every piece of a split curve', () => {
    const model = apply(loaded(['line3']), (sheet) => splitNear(sheet, 'line3', [70, 51]), circle([20, 50], 5));
    expect(model.loads.p.on).toHaveLength(4);
    expect(Object.keys(model.mesh.sizes).sort()).toEqual(model.loads.p.on.toSorted());
  });

  test('go round a new fillet only if they went round the corner', () => {
    expect(apply(loaded(['line2', 'line3']), (sheet) => fillet(sheet, 'P3', 5)).loads.p.on).toEqual([
      'line2',
      'line3',
      'arc1',
    ]);
    expect(apply(loaded(['line3']), (sheet) => fillet(sheet, 'P3', 5)).loads.p.on).toEqual(['line3']);
  });

  test('are flagged when their curve goes, and never pass to a new one', () => {
    const model = apply(loaded(['line3']), trim([50, 50]), line([0, 50], [100, 50]));
    expect(inspectModel(model).errors.map(({ place }) => place.path)).toEqual([['loads', 'p', 'on']]);
  });
});

describe('corners', () => {
  test('a fillet and a chamfer take off what they should, and a fillet can be resized', () => {
    const model = drawn(
      plate,
      (sheet) => fillet(sheet, 'P1', 10),
      (sheet) => chamfer(sheet, 'P3', 6),
    );
    expectAreas(model, 5000 - 100 * (1 - PI / 4) - 18);
    expectAreas(
      apply(model, (sheet) => setArcRadius(sheet, 'arc1', 20)),
      5000 - 400 * (1 - PI / 4) - 18,
    );
  });

  test('two fillets can use up a line', () => {
    expectAreas(
      drawn(
        plate,
        (sheet) => fillet(sheet, 'P2', 25),
        (sheet) => fillet(sheet, 'P3', 25),
      ),
      3750 + 312.5 * PI,
    );
  });

  test('a fillet between a line and an arc is tangent to both', () => {
    const model = drawn(
      line([-50, 0], [50, 0]),
      (sheet) => drawArc(sheet, [-50, 0], [50, 0], [0, 50]),
      (sheet) => fillet(sheet, 'P2', 10),
    );
    expect(model.curves.arc2.center).toEqual([expect.closeTo(Math.sqrt(1500), 8), expect.closeTo(10, 8)]);
    expect(inspectModel(model).errors).toEqual([]);
  });

  test('one that does not fit is refused', () =>
    expectRefusal(() => drawn(plate, (sheet) => fillet(sheet, 'P1', 60)), /too large/));
});

test('what is drawn from parameters follows them', () => {
  const model = drawn(
    (sheet) => drawRectangle(sheet, [0, 0], ['w', 'w/2']),
    (sheet) => fillet(sheet, 'P3', 'r'),
    circle(['w/2', 20], 'r/2'),
  );
  apply(
    model,
    (sheet) => copyCurves(sheet, ['circle1'], translation([0, 0], ['2*r', 0])),
    (sheet) => splitNear(sheet, 'circle1', [55, 23]),
    (sheet) => splitNear(sheet, 'arc1', [97, 47]),
  );
  Object.assign(model.parameters, { w: 200, r: 16 });
  expectAreas(model, 20000 - 256 * (1 - PI / 4) - 128 * PI);
});

test('mirrored and turned copies keep their shape', () => {
  const model = drawn(
    plate,
    (sheet) => drawSlot(sheet, [10, 10], [22, 26], 6),
    (sheet) => drawEllipse(sheet, [40, 12], [6, 2]),
  );
  const copied = Object.keys(model.curves).slice(4);
  apply(
    model,
    (sheet) => copyCurves(sheet, copied, reflection(sheet, [50, 0], [51, 50])),
    (sheet) => copyCurves(sheet, ['ellipse1'], rotation([50, 25], -2)),
  );
  expectAreas(model, 5000 - 2 * (120 + 9 * PI) - 36 * PI);
});

test('dragging the end of an arc keeps its angle', () => {
  const model = drawn(line([0, 0], [20, 0]), (sheet) => drawArc(sheet, [0, 0], [20, 0], [10, 10]));
  expectAreas(
    apply(model, (sheet) => placePoints(sheet, new Map([['P2', [30, 40]]]))),
    312.5 * PI,
  );
});

test('a spline passes through its points, and keeps its shape when it is split', () => {
  const through = [
    [0, 0],
    [30, 10],
    [40, 40],
    [10, 50],
    [-15, 20],
    [0, 0],
  ];
  const model = drawn((sheet) => drawSpline(sheet, through));
  for (const point of through)
    expect(nearestOnCurve(new Sheet(model).curve('spline1'), point).distance).toBeLessThan(1e-9);
  const [{ area }] = resolveModel(model).part.faces;
  expectAreas(
    apply(
      model,
      (sheet) => splitNear(sheet, 'spline1', [45, 25]),
      (sheet) => splitNear(sheet, 'spline1.2', [10, 50]),
    ),
    area,
  );
});

test('the cursor snaps to ends, midpoints, centres, crossings, curves and the grid', () => {
  const model = drawn(plate, circle([22, 23], 9));
  drawLine(new Sheet(model), [60, -5], [80, 15]);
  const snap = (at, anchor?) => new Snapper(new Sheet(model)).snap(at, { reach: 1, grid: 5, anchor });
  const found = [
    snap([99.5, 50.2]),
    snap([50.4, 0.3]),
    snap([22.3, 23]),
    snap([65.2, 0.2]),
    snap([11, 49.8]),
    snap([41, 33]),
    snap([41, 33.2], [3, 33]),
    snap([99.8, 33.2], [3, 33]),
  ];
  expect(found.map(({ kind, at }) => [kind, ...at])).toEqual([
    ['end', 100, 50],
    ['midpoint', 50, 0],
    ['centre', 22, 23],
    ['crossing', 65, 0],
    ['curve', 10, 50],
    ['grid', 40, 35],
    ['aligned', 40, 33],
    ['crossing', 100, 33],
  ]);
});
