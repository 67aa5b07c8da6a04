// The reaction of each piece of a support, against statics, symmetry and the closed forms of bars and beams.
import { describe, expect, test } from 'vitest';
import { expectEncloses, widthFor } from '../support/expect';
import { loop, merged, polygon, rectangle, SIDES } from '../support/models';
import { run, solve } from '../support/solve';

/** The width of a bracket around a solution that the elements represent exactly, with the allowances for rounding. */
const EXACT = 1e-6;
const TOLERANCE = 0.01;

const labelsOf = (pieces) => pieces.map(({ on }) => on);
const keysOf = (pieces) => pieces.map(({ components }) => Object.keys(components));

function expectComponent(pieces, component, exact: number[], limits = { width: EXACT }) {
  expect(pieces).toHaveLength(exact.length);
  const scale = Math.max(...exact.map(Math.abs));
  exact.forEach((value, i) => expectEncloses(pieces[i].components[component], value, { scale, ...limits }));
}

function expectGuaranteed(pieces) {
  for (const { components } of pieces)
    for (const quantity of Object.values(components)) expect(quantity).toMatchObject({ guaranteed: true });
}

/** Without lateral contraction, a rectangle of this material is exactly a bar. It lies away from the origin. */
const bar = (changes) => rectangle([0, 2, 6, 3], merged({ materials: { m: { nu: 0, expansion: 0.5 } } }, changes));
const ENDS = ['left', 'right'];
const FIXED_ENDS = { supports: { ends: { on: ENDS, ux: 0, uy: 0 } } };
const body = (value, more = {}) => ({ type: 'body', on: ['body'], value, ...more });

describe('plane parts', () => {
  test('the fixed ends of a bar take a third and two thirds of a load that rises along it', async () => {
    const { pieces } = await solve(bar({ ...FIXED_ENDS, loads: { b: body(['x', 0]) } }));
    expect(labelsOf(pieces.ends)).toEqual([['left'], ['right']]);
    expect(pieces.ends.map(({ at }) => at)).toEqual([
      [0, 2.5],
      [6, 2.5],
    ]);
    expectComponent(pieces.ends, 'x', [-6, -12]);
    expectGuaranteed(pieces.ends);
    for (const [i, { components, magnitude }] of pieces.ends.entries()) {
      // About the origin these moments would be 15 and 30.
      expectEncloses(components.moment, 0, { width: EXACT, scale: 15 });
      expectEncloses(magnitude, 6 * (i + 1), { width: EXACT });
    }
  });

  test('rollers have no force along themselves, on a part that is free to slide', async () => {
    const { pieces } = await solve(bar({ supports: { ends: { on: ENDS, un: 0 } }, loads: { b: body(['x', 0]) } }));
    expect(keysOf(pieces.ends)).toEqual(ENDS.map(() => ['x', 'moment']));
    expect(pieces.ends[0].magnitude).toBeUndefined();
    expectComponent(pieces.ends, 'x', [-6, -12]);
  });

  test('the moment of a piece is that of the stresses on it', async () => {
    // The ends turn by ∓0.03, which is pure bending with the curvature 0.01 and the moment EI κ = 0.01 / 12.
    const { pieces } = await solve(bar({ supports: { ends: { on: ENDS, ux: '0.01*(x-3)*(y-2.5)', uy: 0 } } }));
    expectComponent(pieces.ends, 'moment', [0.01 / 12, -0.01 / 12]);
  });

  test('each load case and each combination has its own', async () => {
    const summary = await solve(
      bar({
        supports: { ends: { on: ENDS, ux: '0.1*x', uy: 0, case: 'stretch' } },
        loads: {
          b: body(['x', 0], { case: 'pull' }),
          t: { type: 'temperature', on: ['body'], value: 4, case: 'warm' },
        },
        combinations: { all: { pull: 2, warm: -1, stretch: 10 } },
      }),
    );
    expectComponent(summary.cases.pull.pieces.ends, 'x', [-6, -12]);
    expectComponent(summary.cases.warm.pieces.ends, 'x', [2, -2]);
    expectComponent(summary.cases.stretch.pieces.ends, 'x', [-0.1, 0.1]);
    expectComponent(summary.pieces.ends, 'x', [-4.1, -13.9]);
    expectComponent(summary.combinations.all.pieces.ends, 'x', [-15, -21]);
  });

  test('springs share a load by the flexibilities on either side of it', async () => {
    const { pieces } = await solve(
      bar({
        supports: { ends: { on: ENDS, spring: [0.5, 0.5] } },
        loads: { p: { type: 'force', on: ['right'], value: [10, 0] } },
      }),
    );
    // The right spring has the flexibility 2. The bar and the left spring together have 6 + 2.
    expectComponent(pieces.ends, 'x', [-2, -8]);
    expectGuaranteed(pieces.ends);
  });

  test('points with a width follow the lever rule, and have no moment', async () => {
    const { pieces } = await solve(
      bar({
        points: { A: [1, 2], B: [4, 2] },
        supports: { feet: { on: ['A', 'B'], width: 0.5, uy: 0 } },
        loads: { b: body([0, -1]) },
      }),
    );
    expect(labelsOf(pieces.feet)).toEqual([['A'], ['B']]);
    expect(keysOf(pieces.feet)).toEqual([['y'], ['y']]);
    expectComponent(pieces.feet, 'y', [2, 4]);
  });

  test('points on a stiffener carry a force, and bare points are not listed', async () => {
    const { pieces } = await solve(
      bar({
        stiffeners: { posts: { on: ENDS, area: 0.1, material: 'm' } },
        supports: { feet: { on: ['P0', 'P1'], uy: 0 } },
        loads: { b: body([0, '-x']) },
      }),
    );
    expect(keysOf(pieces.feet)).toEqual([['y'], ['y']]);
    expectComponent(pieces.feet, 'y', [6, 12]);

    const pull = (on, x) => ({ type: 'force', on: [on], value: [x, 0] });
    const idle = await solve(
      bar({ supports: { feet: { on: ['P0', 'P1'], uy: 0 } }, loads: { a: pull('left', -1), b: pull('right', 1) } }),
    );
    expect(idle).not.toHaveProperty('pieces');
  });

  test('a tie passes to an unloaded bar its share of the load', async () => {
    const second = loop(
      [
        [0, 4],
        [6, 4],
        [6, 7],
        [0, 7],
      ],
      SIDES.map((side) => `${side}2`),
      'b',
    );
    const { pieces } = await solve(
      bar({
        ...second,
        regions: { wide: { outline: Object.keys(second.curves), material: 'm' } },
        supports: { wall: { on: ['left', 'left2'], ux: 0, uy: 0 }, yoke: { on: ['right', 'right2'], ux: 'tied' } },
        loads: { p: { type: 'force', on: ['right'], value: [8, 0] } },
      }),
    );
    expectComponent(pieces.wall, 'x', [-2, -6]);
    expectComponent(pieces.yoke, 'x', [-6, 6]);
    expectGuaranteed(pieces.yoke);
  });

  test('a piece that meets another support is estimated, and says why', async () => {
    const { pieces } = await solve(
      rectangle([0, 2, 6, 3], {
        supports: { walls: { on: ENDS, ux: 0 }, floor: { on: ['bottom'], ux: 0, uy: 0 } },
        loads: { p: { type: 'pressure', on: ['top'], value: 10 } },
      }),
    );
    // Confined compression has the lateral stress ν p.
    expectComponent(pieces.walls, 'x', [3, -3], { width: EXACT, referenceError: 1e-10 });
    for (const { components } of pieces.walls) {
      expect(components.x).toMatchObject({ guaranteed: false, reason: expect.stringContaining('meets another') });
      expect(components.x.lower).toBeUndefined();
      expect(components.moment.value).toBeCloseTo(0, 9);
    }
  });

  test('curves that touch are one piece, and a support in one piece is not listed', async () => {
    const summary = await solve(
      bar({ supports: { corner: { on: ['left', 'bottom'], ux: 0, uy: 0 } }, loads: { b: body([1, 1]) } }),
    );
    expect(summary).not.toHaveProperty('pieces');
  });

  const bolted = (support) =>
    rectangle([0, -3, 10, 3], {
      points: { N: [2, 2], S: [2, 1] },
      curves: {
        east: { type: 'arc', from: 'S', to: 'N', center: [2, 1.5] },
        west: { type: 'arc', from: 'N', to: 'S', center: [2, 1.5] },
        lower: { type: 'circle', center: [2, -1.5], radius: 0.5 },
      },
      regions: { body: { holes: [['east', 'west'], ['lower']] } },
      supports: { bolts: { on: ['east', 'lower', 'west'], ...support } },
      loads: { p: { type: 'force', on: ['right'], value: [0, -6] } },
    });
  const BOUNDED = { width: widthFor.boundedProbe(TOLERANCE) };

  test('two bolts share a shear force equally', async () => {
    const { pieces } = await solve(bolted({ ux: 0, uy: 0 }));
    expect(labelsOf(pieces.bolts)).toEqual([['east', 'west'], ['lower']]);
    expect(pieces.bolts.map(({ at }) => at)).toEqual([
      [2, 1.5],
      [2, -1.5],
    ]);
    expectComponent(pieces.bolts, 'y', [3, 3], BOUNDED);
  });

  test('two smooth pins have no moments, so they carry the couple as forces', async () => {
    const { pieces } = await solve(bolted({ un: 0 }));
    expect(keysOf(pieces.bolts)).toEqual([0, 1].map(() => ['x', 'y']));
    expectComponent(pieces.bolts, 'x', [-16, 16], BOUNDED);
    expectComponent(pieces.bolts, 'y', [3, 3], BOUNDED);
    for (const { magnitude } of pieces.bolts) expectEncloses(magnitude, Math.hypot(16, 3), BOUNDED);
  });

  test('a solve that reuses the mesh gives the reactions of its own loads', async () => {
    for (const force of [6, 18]) {
      const model = merged(bolted({ un: 0 }), { loads: { p: { value: [0, -force] } } });
      const { pieces } = await run(model, { display: true });
      expectComponent(pieces.bolts, 'x', [(-8 * force) / 3, (8 * force) / 3], BOUNDED);
    }
  });
});

const plate = (physics, box, changes) =>
  rectangle(
    box,
    merged(
      {
        physics,
        regions: { body: { thickness: 0.2 } },
        materials: { m: { E: 1e4, nu: 0 } },
        loads: { q: { type: 'pressure', on: ['body'], value: 1 } },
      },
      changes,
    ),
  );

describe('plates', () => {
  const CLOSE = { width: 1e-3 };

  test.each(['plate-thin', 'plate-thick'])('the clamped ends of a strip take qL/2 and qL²/12: %s', async (physics) => {
    const { pieces } = await solve(plate(physics, [1, 2, 7, 3], { supports: { ends: { on: ENDS, type: 'clamped' } } }));
    expectComponent(pieces.ends, 'force', [-3, -3], CLOSE);
    // The moment about y does work on w = −x.
    expectComponent(pieces.ends, 'my', [3, -3], CLOSE);
    for (const { components } of pieces.ends) expectEncloses(components.mx, 0, { ...CLOSE, scale: 3 });
    expectGuaranteed(pieces.ends);
  });

  test('the three walls of a strip with two spans take 3/8, 10/8 and 3/8 of qL', async () => {
    const corners = [0, 4, 8].map((x) => [x, 0]).concat([8, 4, 0].map((x) => [x, 1]));
    const { pieces } = await solve(
      polygon(
        corners,
        {
          physics: 'plate-thin',
          curves: { middle: { type: 'line', from: 'P1', to: 'P4' } },
          regions: { body: { embedded: ['middle'], thickness: 0.2 } },
          materials: { m: { E: 1e4, nu: 0 } },
          supports: { walls: { on: ['left', 'middle', 'right'], type: 'simple' } },
          loads: { q: { type: 'pressure', on: ['body'], value: 1 } },
        },
        ['b1', 'b2', 'right', 't2', 't1', 'left'],
      ),
    );
    expectComponent(pieces.walls, 'force', [-1.5, -5, -1.5], CLOSE);
    // A simple support has no moment about its own line.
    expect(keysOf(pieces.walls)).toEqual([0, 1, 2].map(() => ['force', 'mx']));
  });

  const COLUMNS = { A: [1, 1], B: [5, 1], C: [1, 3], D: [5, 3] };
  const onColumns = (on, changes = {}) =>
    plate(
      'plate-thin',
      [0, 0, 6, 4],
      merged({ points: COLUMNS, supports: { columns: { on, type: 'simple' } } }, changes),
    );

  test.each([0.3, 0.01])('four columns take a quarter each, at the tolerance %s', async (tolerance) => {
    const { pieces } = await solve(onColumns(Object.keys(COLUMNS), { analysis: { type: 'static', tolerance } }));
    expect(labelsOf(pieces.columns)).toEqual([['A'], ['B'], ['C'], ['D']]);
    expect(pieces.columns.map(({ at }) => at)).toEqual(Object.values(COLUMNS));
    expect(keysOf(pieces.columns)).toEqual(Object.keys(COLUMNS).map(() => ['force']));
    expectComponent(pieces.columns, 'force', [-6, -6, -6, -6], { width: widthFor.boundedProbe(tolerance) });
    expectGuaranteed(pieces.columns);
  });

  test('three columns follow from statics', async () => {
    const { pieces } = await solve(onColumns(['A', 'B', 'C']));
    expectComponent(pieces.columns, 'force', [0, -12, -12]);
  });

  test('two columns that are very close together are told apart', async () => {
    const points = { A: [2.99, 1], B: [3.01, 1], C: [3, 3] };
    const { pieces } = await solve(onColumns(['A', 'B', 'C'], { points }));
    expectComponent(pieces.columns, 'force', [-6, -6, -12], { width: widthFor.boundedProbe(TOLERANCE) });
  });

  test('the walls of a square, which touch those of another support, are estimated at a quarter each', async () => {
    const supports = { a: { on: ENDS, type: 'clamped' }, b: { on: ['bottom', 'top'], type: 'clamped' } };
    const { pieces } = await solve(plate('plate-thin', [1, 2, 3, 4], { supports }));
    for (const walls of [pieces.a, pieces.b]) {
      expectComponent(walls, 'force', [-1, -1], { width: 2 * TOLERANCE });
      expect(walls[0].components.force).toMatchObject({
        guaranteed: false,
        reason: expect.stringContaining('touches'),
      });
    }
    for (const { components } of pieces.a) expect(Math.abs(components.mx.value)).toBeLessThan(TOLERANCE);
  });
});

describe('heat', () => {
  const wall = (changes) =>
    rectangle([0, 2, 6, 3], {
      physics: 'heat',
      materials: { m: { E: undefined, nu: undefined, conductivity: 1 } },
      ...changes,
    });

  test('the faces of a wall take a third and two thirds of a source that rises through it', async () => {
    const { pieces } = await solve(
      wall({
        supports: { faces: { on: ENDS, temperature: 20 } },
        loads: { s: { type: 'source', on: ['body'], value: 'x' } },
      }),
    );
    expectComponent(pieces.faces, 'heat', [-6, -12]);
    expectGuaranteed(pieces.faces);
  });

  test('a convection load on two faces gives the flow through each', async () => {
    const { pieces } = await solve(
      wall({ loads: { air: { type: 'convection', on: ENDS, value: '20 + 5*x', coefficient: 0.5 } } }),
    );
    // The air is 30 warmer on the right, and the resistances are 2 + 6 + 2.
    expectComponent(pieces.air, 'heat', [-3, 3]);
    expectGuaranteed(pieces.air);
  });

  test('the flow through the two circles of a ring is 2π k ΔT / ln(b / a)', async () => {
    const circle = (radius) => ({ type: 'circle', center: [0, 0], radius });
    const { pieces } = await solve({
      ...wall({}),
      points: {},
      curves: { inner: circle(1), outer: circle(2) },
      regions: { body: { outline: ['outer'], holes: [['inner']], material: 'm' } },
      supports: { faces: { on: ['inner', 'outer'], temperature: 'x^2 + y^2' } },
    });
    const flow = (2 * Math.PI * 3) / Math.LN2;
    expectComponent(pieces.faces, 'heat', [-flow, flow], { width: widthFor.boundedProbe(TOLERANCE) });
  });
});

test('each leg of a round table has a guaranteed third of the load, at a small tolerance too', async () => {
  const legs = Object.fromEntries(
    [10, 130, 250].map((angle, i) => [`L${i}`, [`500*cos(${angle}deg)`, `500*sin(${angle}deg)`]]),
  );
  const { pieces } = await solve({
    format: 'bracket',
    version: 1,
    units: 'mm-N',
    physics: 'plate-thin',
    points: legs,
    curves: { rim: { type: 'circle', center: [0, 0], radius: 500 } },
    regions: { top: { outline: ['rim'], embedded: Object.keys(legs), material: 'm', thickness: 10 } },
    materials: { m: { E: 210000, nu: 0.3 } },
    supports: { legs: { on: Object.keys(legs), type: 'simple' } },
    loads: { q: { type: 'pressure', on: ['top'], value: 0.01 } },
    analysis: { type: 'static', tolerance: 1e-4 },
  });
  for (const { components } of pieces.legs) {
    expect(components.force.guaranteed).toBe(true);
    expectEncloses(components.force, (-0.01 * Math.PI * 500 ** 2) / 3, { width: 1e-6 });
  }
});
