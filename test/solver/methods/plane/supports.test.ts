import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, expectRefusal, ROUNDING_WIDTH } from '../../../support/expect';
import { CLAMPED, cook, loop, merged, quarterRing, rectangle, SIDES, withHole } from '../../../support/models';
import { solve } from '../../../support/solve';

const BAR = [0, 0, 4, 1];
const pull = (on, x) => ({ type: 'force', on: [on], value: [x, 0] });
const PULLED = { loads: { east: pull('right', 1), west: pull('left', -1) } };
const at = (field, point) => ({ type: 'point', field, at: point });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('rigid motions', () => {
  test('balanced loads need no supports, and the mean rigid-body motion is zero', async () => {
    const summary = await solve(
      rectangle(BAR, {
        ...PULLED,
        probes: { ux: at('ux', [4, 1]), uy: at('uy', [4, 1]), end: { type: 'mean', field: 'ux', on: ['left'] } },
      }),
    );
    expectEncloses(summary.energy, 2, { width: ROUNDING_WIDTH });
    expect(Object.values(summary.probes).map(({ value }) => value)).toEqual(
      [2, -0.15, -2].map((value) => expect.closeTo(value, 10)),
    );
    expect(codes(summary)).toEqual(['rigid-motion']);
  });

  test('a load that would move the part is refused, with the motion named', async () => {
    await expectRefusal(
      () => solve(cook({ supports: { wall: { uy: undefined } } })),
      /"body"/,
      /move along y/,
      /force of 1 /,
    );
    const couple = {
      loads: {
        up: { type: 'force', on: ['right'], value: [0, 1] },
        down: { type: 'force', on: ['left'], value: [0, -1] },
      },
    };
    await expectRefusal(() => solve(rectangle(BAR, couple)), /turn about/, /moment of 4 /);
    await expectRefusal(
      () => solve(rectangle(BAR, merged(PULLED, { loads: { west: pull('left', -0.99999) } }))),
      /move along x/,
    );
  });

  test('rollers whose lines of action meet leave a rotation', async () => {
    const supports = { a: { on: ['bottom'], ux: 0 }, b: { on: ['left'], uy: 0 } };
    await expectRefusal(
      () => solve(rectangle(BAR, { supports, loads: { p: pull('right', 1) } })),
      /turn about \(0, 0\)/,
    );
  });

  test('a region that touches another only at a point is not held by it', async () => {
    const second = loop(
      [
        [4, 1],
        [5, 1],
        [5, 2],
        [4, 2],
      ],
      undefined,
      'b',
    );
    const base = rectangle(BAR, {
      ...CLAMPED,
      ...second,
      regions: { tab: { outline: Object.keys(second.curves), material: 'm' } },
    });
    await expectRefusal(() => solve(merged(base, { loads: { p: pull('be1', 1) } })), /region "tab"/);
    const summary = await solve(merged(base, { loads: { p: pull('be1', 1), q: pull('be3', -1) } }));
    expectEncloses(summary.energy, 0.5, { width: ROUNDING_WIDTH });
    expect(summary.error).toBeLessThan(1e-9);
  });

  // Inertia relief cancels the adjoint load of such a mean at every point, and leaves only rounding error.
  test.each([3, 4.1, 7.3])('the mean displacement of a whole free part of length %f is zero', async (length) => {
    const loads = { p: pull('right', 1), q: pull('left', -1) };
    const probes = { ux: { type: 'mean', field: 'ux', on: ['body'] } };
    const summary = await solve(rectangle([0, 0, length, 0.7], { loads, probes }));
    expect(Math.abs(summary.probes.ux.lower) + Math.abs(summary.probes.ux.upper)).toBeLessThan(1e-10);
  });

  test('a support that only moves the part causes no stress and no error, with curved sides too', async () => {
    const supports = { moved: { on: ['hole'], ux: '5 - 0.1*y', uy: '-2 + 0.1*x' } };
    const summary = await solve(
      rectangle(BAR, merged(withHole([1, 0.5], 0.3), { supports, probes: { uy: at('uy', [4, 0]) } })),
    );
    expect(summary).toMatchObject({ converged: true, error: 0, energy: { value: 0, lower: 0 }, passes: { length: 1 } });
    expect(summary.probes.uy.value).toBeCloseTo(-1.6, 10);
  });

  test('no load gives no stress', async () => {
    const summary = await solve(rectangle(BAR, CLAMPED));
    expect(summary).toMatchObject({ converged: true, error: 0, energy: { value: 0, lower: 0, upper: 0 } });
    expect(codes(summary)).toContain('no-load');
  });
});

describe('point supports', () => {
  const PINNED = { supports: { pin: { on: ['P0'], ux: 0, uy: 1 }, roller: { on: ['P1'], uy: 1 } } };

  test('fix the position of a balanced part', async () => {
    const summary = await solve(
      rectangle(BAR, { ...PULLED, ...PINNED, probes: { ux: at('ux', [4, 1]), uy: at('uy', [4, 1]) } }),
    );
    expect([summary.probes.ux.value, summary.probes.uy.value]).toEqual([
      expect.closeTo(4, 10),
      expect.closeTo(0.7, 10),
    ]);
    expect(summary.reactions.pin).toEqual({ force: [0, 0], moment: 0 });
    expect(codes(summary)).toEqual([]);
  });

  test('are refused where they would carry a force', async () => {
    await expectRefusal(() => solve(rectangle(BAR, { ...PINNED, loads: { p: pull('right', 1) } })), /"pin"/, /width/);
    await expectRefusal(() => solve(cook({ supports: { prop: { on: ['P1'], uy: 0 } } })), /"prop"/, /width/);
  });
});

describe('supports that conflict', () => {
  test('different values where two meet', async () => {
    await expectRefusal(
      () => solve(rectangle(BAR, merged(CLAMPED, { supports: { lid: { on: ['top'], ux: 1 } } }))),
      /"lid" and "wall"/,
      /\(0, 1\)/,
    );
  });

  test('one component prescribed twice', async () => {
    await expectRefusal(
      () => solve(rectangle(BAR, merged(CLAMPED, { supports: { again: { on: ['left'], ux: 0 } } }))),
      /"wall" and "again"/,
    );
  });

  test('a tie that meets a fixed edge', async () => {
    await expectRefusal(
      () => solve(rectangle(BAR, merged(CLAMPED, { supports: { lid: { on: ['top'], uy: 'tied' } } }))),
      /ties/,
    );
  });
});

describe('loads and reactions', () => {
  test('a curve held by two supports splits its reaction between them', async () => {
    const supports = { wall: undefined, alongX: { on: ['left'], ux: 0 }, alongY: { on: ['left'], uy: 0 } };
    const { reactions } = await solve(cook({ supports, loads: { shear: { value: [2, 1] } } }));
    expect(reactions.alongX).toEqual({ force: [expect.closeTo(-2, 10), 0], moment: expect.closeTo(2 * 52 - 48, 8) });
    expect(reactions.alongY).toEqual({ force: [0, expect.closeTo(-1, 10)], moment: 0 });
  });

  test('reactions balance the loads on curved sides too', async () => {
    const loads = {
      p: { type: 'pressure', on: ['outer'], value: 3 },
      g: { type: 'body', on: ['body'], value: [0, -1] },
    };
    const { reactions, applied } = await solve(
      quarterRing(1, 2, {
        loads,
        supports: { xAxis: undefined, yAxis: undefined, bore: { on: ['inner'], ux: 0, uy: 0 } },
      }),
    );
    const expected = [6, 6 + 0.75 * Math.PI, 7 / 3];
    [...reactions.bore.force, reactions.bore.moment].forEach((value, i) => expectNear(value, expected[i], 1e-10));
    [...applied.force, applied.moment].forEach((value, i) => expectNear(value, -expected[i], 1e-10));
  });

  test('pressure pushes on the body whichever way its curve runs', async () => {
    const reversed = {
      curves: { top: { from: 'P3', to: 'P2' } },
      regions: { body: { outline: ['top', 'bottom', 'left', 'right'], thickness: 2 } },
    };
    const summary = await solve(
      rectangle(
        BAR,
        merged(reversed, { loads: { p: { type: 'pressure', on: SIDES, value: 5 } }, probes: { s: at('syy', [1, 1]) } }),
      ),
    );
    expect(summary.probes.s.value).toBeCloseTo(-5, 9);
    expectEncloses(summary.energy, 25 * 0.7 * 8, { width: ROUNDING_WIDTH });
  });

  test('a force on an inner curve crosses a step in thickness and material', async () => {
    const stepped = rectangle(BAR, {
      ...CLAMPED,
      points: { A: [6, 0], B: [6, 1] },
      curves: {
        low: { type: 'line', from: 'P1', to: 'A' },
        end: { type: 'line', from: 'A', to: 'B' },
        high: { type: 'line', from: 'P2', to: 'B' },
      },
      regions: {
        body: { thickness: 3 },
        tip: { outline: ['right', 'low', 'end', 'high'], material: 'soft', thickness: 0.5 },
      },
      materials: { m: { E: 10, nu: 0 }, soft: { E: 2, nu: 0 } },
      loads: { p: pull('end', 1), q: pull('right', 5) },
      probes: { thick: at('sxx', [1, 0.5]), thin: { type: 'mean', field: 'sxx', on: ['tip'] } },
    });
    const { energy, probes } = await solve(stepped);
    expectEncloses(energy, (36 * 4) / (2 * 30) + 2 / 2, { width: ROUNDING_WIDTH });
    expect([probes.thick.value, probes.thin.value]).toEqual([expect.closeTo(2, 9), expect.closeTo(2, 9)]);
    await expectRefusal(() => solve(merged(stepped, { loads: { q: { type: 'traction' } } })), /"q"/, /thickness/);
    await expectRefusal(
      () => solve(merged(stepped, { loads: { q: { type: 'pressure', value: 1 } } })),
      /"q"/,
      /both sides/,
    );
  });

  test('a narrow peak of load is not missed between quadrature points', async () => {
    const loads = { peak: { type: 'pressure', on: ['top'], value: 'exp(-((x - 2.345)/0.004)^2)' } };
    const { reactions, energy } = await solve(
      rectangle(BAR, { ...CLAMPED, loads, analysis: { type: 'static', tolerance: 0.05 } }),
    );
    expectNear(reactions.wall.force[1], 0.004 * Math.sqrt(Math.PI), 1e-9);
    expect(energy.guaranteed).toBe(true);
  });

  test('the degree rises to represent a polynomial load exactly, unless the model sets it', async () => {
    const loads = { p: { type: 'pressure', on: ['top'], value: 'x^6' } };
    expect(await solve(rectangle(BAR, { ...CLAMPED, loads }))).toMatchObject({
      degree: 6,
      energy: { guaranteed: true },
    });
    expect(await solve(rectangle(BAR, { ...CLAMPED, loads, mesh: { degree: 3 } }))).toMatchObject({
      degree: 3,
      energy: { guaranteed: true },
    });
  });

  test('a load with no value somewhere is refused', async () => {
    await expectRefusal(
      () =>
        solve(rectangle(BAR, { ...CLAMPED, loads: { p: { type: 'pressure', on: ['top'], value: 'sqrt(x - 1)' } } })),
      /loads\.p\.value/,
      /no finite value/,
    );
  });
});
