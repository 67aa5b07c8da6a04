import { afterEach, describe, expect, test, vi } from 'vitest';
import { validateModel } from '../../app/problem/read';
import { structureOf } from '../../app/problem/structure';
import { runJob } from '../../solver/jobs';
import { phaseTimes } from '../../solver/linalg/profile';
import { expectEncloses, expectNear, ROUNDING_WIDTH, widthFor } from '../support/expect';
import { cook, merged, rectangle, SIDES } from '../support/models';
import { CONDUCTOR, held, pointProbes, squarePlate } from '../support/plates';

async function ask(data, display = true) {
  const stages = [];
  const before = phaseTimes.factorisation;
  const outcome = await runJob(
    { kind: 'solve', model: validateModel(data), display },
    ({ stage }) => void stages.push(stage),
  );
  return {
    ...outcome,
    ...outcome.answer,
    meshed: stages.includes('meshing'),
    factorised: phaseTimes.factorisation > before,
  };
}

/** A bar 10 × 2 on rollers, whose end moves by (σ / E + α ΔT) 10. */
const bar = (parameters, changes = {}) =>
  merged(
    rectangle([0, 0, 10, 2], {
      parameters: { pull: 3, rise: 0, base: 200, stiff: '5*base', ...parameters },
      supports: { left: { on: ['left'], ux: 0 }, floor: { on: ['bottom'], uy: 0 } },
      loads: { pull: { type: 'traction', on: ['right'], value: ['pull', 0] } },
      probes: { end: { type: 'mean', on: ['right'], field: 'ux' } },
      materials: { alloy: { E: 'stiff', nu: 0.25, expansion: 1e-3 } },
      regions: { body: { material: 'alloy' } },
    }),
    changes,
  );

afterEach(() => vi.unstubAllEnvs());

describe('solving again', () => {
  test('a new load reuses the mesh and the factors, and gives its own answer', async () => {
    expect(await ask(bar({}))).toMatchObject({ meshed: true, factorised: true });
    const pulled = await ask(bar({ pull: -7 }));
    expect(pulled).toMatchObject({ meshed: false, factorised: false });
    expectEncloses(pulled.summary.probes.end, -0.07, { width: ROUNDING_WIDTH });
    expect(pulled.display.fields[0].equilibrium[2]).toBeCloseTo(-7, 5);
    const heated = await ask(bar({}, { loads: { heat: { type: 'temperature', on: ['body'], value: 20 } } }));
    expect(heated).toMatchObject({ meshed: false, factorised: false });
    expectEncloses(heated.summary.probes.end, 0.23, { width: ROUNDING_WIDTH });
  });

  test('a parameter that reaches the material through another starts afresh', async () => {
    await ask(bar({}));
    const softer = await ask(bar({ base: 100 }));
    expect(softer.meshed).toBe(true);
    expectEncloses(softer.summary.probes.end, 0.06, { width: ROUNDING_WIDTH });
  });

  test('a load that needs a higher degree starts afresh, and keeps the guarantee', async () => {
    await ask(bar({}));
    const { summary } = await ask(bar({}, { loads: { pull: { value: ['y^5', 0] } } }));
    expect(summary).toMatchObject({ degree: 5, energy: { guaranteed: true } });
  });

  test('a force that moves to another point of a stiffener starts afresh, since that point becomes a vertex', async () => {
    const pulledAt = (point) =>
      bar(
        {},
        {
          points: { near: [3, 0], far: [8, 0] },
          stiffeners: { flange: { on: ['bottom'], area: 1, material: 'alloy' } },
          loads: { pull: { type: 'force', on: [point], value: [1, 0] } },
        },
      );
    await ask(pulledAt('near'));
    // By Betti's theorem the mean movement of the end is that of the point under a uniform pull on the end.
    const moved = await ask(pulledAt('far'));
    const reciprocal = await ask(
      merged(pulledAt('far'), {
        mesh: { sizes: { far: 1 } },
        loads: { pull: { on: ['right'] } },
        probes: { end: { type: 'point', on: undefined, at: 'far' } },
      }),
    );
    expectNear(moved.summary.probes.end.value, reciprocal.summary.probes.end.value, 0.01);
    expect(moved.meshed).toBe(true);
  });

  test('without a display the answer does not depend on what came before', async () => {
    await ask(bar({}));
    expect((await ask(bar({ pull: 4 }), false)).meshed).toBe(true);
  });

  test("a load's width is part of the structure, since it splits curves", () => {
    const spread = (w) =>
      structureOf(
        validateModel(bar({ w }, { loads: { tip: { type: 'force', on: ['P2'], value: [1, 0], width: '2w' } } })),
      );
    expect(spread(0.1)).not.toBe(spread(0.2));
  });
});

describe('solving a plate or a conductor again', () => {
  /** A strip with ν = 0, simply supported at both ends, bends as a beam: 5 q L⁴ / 384 D at midspan. */
  const strip = (loads) =>
    squarePlate(held({ simple: ['left', 'right'] }), pointProbes({ middle: ['w', 0.5, 0.5] }), {
      materials: { m: { E: 12, nu: 0 } },
      loads,
    });

  test('a new pressure reuses the factors', async () => {
    const pressed = (value) => strip({ q: { type: 'pressure', on: ['body'], value } });
    await ask(pressed(1));
    const again = await ask(pressed(-3));
    expect(again).toMatchObject({ meshed: false, factorised: false });
    expectEncloses(again.summary.probes.middle, (-3 * 5) / 384, { width: 10 * ROUNDING_WIDTH });
  });

  /** A wall of unit thickness and conductivity, at 0 on the left. Its right face reaches h T∞ / (1 + h). */
  const wall = (coefficient, ambient) =>
    rectangle(
      [0, 0, 1, 1],
      merged(CONDUCTOR, {
        supports: { cold: { on: ['left'], temperature: 0 } },
        loads: { air: { type: 'convection', on: ['right'], value: ambient, coefficient } },
        probes: { face: { type: 'mean', on: ['right'], field: 'T' } },
      }),
    );

  test('a new ambient temperature reuses the factors, and a new coefficient of convection does not', async () => {
    await ask(wall(1, 10));
    const warmer = await ask(wall(1, 30));
    expect(warmer).toMatchObject({ meshed: false, factorised: false });
    expectEncloses(warmer.summary.probes.face, 15, { width: ROUNDING_WIDTH });
    const windier = await ask(wall(4, 30));
    expect(windier.factorised).toBe(true);
    expectEncloses(windier.summary.probes.face, 24, { width: ROUNDING_WIDTH });
  });

  test('a force that moves to another point starts afresh', async () => {
    const loadedAt = (point) =>
      squarePlate(held({ simple: SIDES }), pointProbes({ middle: ['w', 0.5, 0.5] }), {
        points: { near: [0.25, 0.5], far: [0.5, 0.125] },
        loads: { wheel: { type: 'force', on: [point], value: 1 } },
      });
    // Navier's series for the deflection at the centre under a unit force at (x, y).
    const navier = (x, y) => {
      let sum = 0;
      for (let m = 1; m < 400; m += 2)
        for (let n = 1; n < 400; n += 2) {
          const sign = (m + n) % 4 ? 1 : -1;
          sum += (sign * Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y)) / (m * m + n * n) ** 2;
        }
      return (4 * sum) / Math.PI ** 4;
    };
    await ask(loadedAt('near'));
    const moved = await ask(loadedAt('far'));
    expect(moved.meshed).toBe(true);
    expectEncloses(moved.summary.probes.middle, navier(0.5, 0.125), { width: widthFor.boundedProbe(0.01) });
  });
});

describe('too little memory', () => {
  test('refuses a first mesh before factorising', async () => {
    vi.stubEnv('BRACKET_MEMORY', '4');
    const { failure, factorised } = await ask(cook({ mesh: { size: 1 } }), false);
    expect(failure.message).toMatch(/would take .* MB.*raise the mesh sizes/);
    expect(factorised).toBe(false);
  });

  test('ends refinement with the bracket reached so far', async () => {
    vi.stubEnv('BRACKET_MEMORY', '12');
    const { summary } = await ask(cook({ analysis: { type: 'static', tolerance: 1e-5 }, mesh: { degree: 2 } }), false);
    expect(summary.converged).toBe(false);
    expect(summary.warnings[0].message).toContain('would not fit in memory');
    expect(summary.energy.lower).toBeLessThan(summary.energy.upper);
  });
});
