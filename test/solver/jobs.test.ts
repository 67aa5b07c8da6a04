import { afterEach, describe, expect, test, vi } from 'vitest';
import { validateModel } from '../../app/model/read';
import { structureOf } from '../../app/model/structure';
import { runJob } from '../../solver/jobs';
import { spent } from '../../solver/linalg/profile';
import { expectEncloses } from '../support/expect';
import { cook, merged, rectangle } from '../support/models';

async function ask(data, display = true) {
  const stages = [];
  const before = spent.factorisation;
  const outcome = await runJob(
    { kind: 'solve', model: validateModel(data), display },
    ({ stage }) => void stages.push(stage),
  );
  return {
    ...outcome,
    ...outcome.answer,
    meshed: stages.includes('meshing'),
    factorised: spent.factorisation > before,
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
    expectEncloses(pulled.summary.probes.end, -0.07);
    expect(pulled.display.fields[0].equilibrium[2]).toBeCloseTo(-7, 5);
    const heated = await ask(bar({}, { loads: { heat: { type: 'temperature', on: ['body'], value: 20 } } }));
    expect(heated).toMatchObject({ meshed: false, factorised: false });
    expectEncloses(heated.summary.probes.end, 0.23);
  });

  test('a parameter that reaches the material through another starts afresh', async () => {
    await ask(bar({}));
    const softer = await ask(bar({ base: 100 }));
    expect(softer.meshed).toBe(true);
    expectEncloses(softer.summary.probes.end, 0.06);
  });

  test('a load that needs a higher degree starts afresh, and keeps the guarantee', async () => {
    await ask(bar({}));
    const { summary } = await ask(bar({}, { loads: { pull: { value: ['y^5', 0] } } }));
    expect(summary).toMatchObject({ degree: 5, energy: { guaranteed: true } });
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
