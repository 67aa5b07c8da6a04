import { describe, expect, it } from 'vitest';
import { withProgress } from '../../app/result/recording';
import { expectNear } from '../support/expect';
import { example, merged, rectangle } from '../support/models';
import { run } from '../support/solve';

const BUILT_IN = { mesher: 'builtin' };

describe('delamination', () => {
  it('of a double cantilever beam follows beam theory (Parrinello 2020, section 6.1)', async () => {
    const { probes, energyBalance } = await run(
      example('double-cantilever', {
        parameters: { length: 200, h: 3, a: 50 },
        regions: { 'lower arm': { thickness: 20 }, 'upper arm': { thickness: 20 } },
        materials: { Aluminium: { E: 111900, nu: 0.2 } },
        interfaces: { Adhesive: { strength: 5, energy: 1 } },
        mesh: { ...BUILT_IN, sizes: { joint: 2 } },
        analysis: { control: { to: 20 }, steps: 4 },
      }),
    );
    const rigidity = (111900 * 20 * 27) / 12;
    for (const step of [2, 3, 4])
      expectNear(probes.Load.history[step], Math.sqrt((2 * (20 * rigidity) ** 1.5) / (3 * rigidity * 5 * step)), 3e-3);
    expect(energyBalance).toBeLessThan(1e-3);
  });

  it('in end-notched flexure follows beam theory, with the crack faces in sliding contact', async () => {
    const half = 80;
    const crack = 58;
    const rigidity = (70000 * 25 * 1.5 ** 3) / 12;
    const { probes, energyBalance } = await run(
      example('end-notched-flexure', {
        parameters: { h: 1.5 },
        interfaces: { Adhesive: { strength: 40, energy: 0.25 } },
        probes: { gap: { type: 'opening', at: [0, 0] } },
        mesh: BUILT_IN,
        analysis: { control: { to: 5.6 }, steps: 28 },
      }),
    );
    const compliance = (a) => (2 * half ** 3 + 3 * a ** 3) / (96 * rigidity);
    const critical = (a) => Math.sqrt((64 * 25 * rigidity * 0.25) / 3) / a;
    expectNear(0.2 / -probes.Load.history[1], compliance(crack), 0.015);
    // While the crack grows, beam theory gives the crack length from the load, and the deflection from that length.
    const peak = probes.Load.history.indexOf(Math.min(...probes.Load.history));
    const growing = probes.Load.history
      .map((load, step) => ({ load: -load, deflection: 0.2 * step, length: critical(1) / -load }))
      .filter(({ length }, step) => step > peak && length < half - 4);
    expect(growing.length).toBeGreaterThan(0);
    for (const { load, deflection, length } of growing) expectNear(deflection, load * compliance(length), 0.015);
    expect(probes.gap.min).toBe(0);
    expect(probes.gap.max).toBeLessThan(1e-4);
    expect(energyBalance).toBeLessThan(1e-3);
  });
});

/** The x at which a rising path reaches the given height. */
function xAtHeight(path, height) {
  const i = path.findIndex(([, y]) => y >= height);
  const [x0, y0] = path[i - 1];
  const [x1, y1] = path[i];
  return x0 + ((x1 - x0) * (height - y0)) / (y1 - y0);
}

describe('free growth', () => {
  it('does not follow the mesh, and is near the loads measured by García-Álvarez, Gettu and Carol (2012)', async () => {
    const analysis = { control: { to: 0.12 }, steps: 6 };
    const runs = [];
    for (const mesh of [BUILT_IN, { ...BUILT_IN, size: 11, degree: 2 }, { size: 17, sizes: { Tip: 1.7 } }])
      runs.push(await run(example('off-centre-notch', { mesh, analysis })));
    const spread = (values) => Math.max(...values) - Math.min(...values);
    expect(spread(runs.map(({ factor }) => factor.max))).toBeLessThan(0.03 * 5);
    for (const height of [30, 40, 50, 60, 68])
      expect(spread(runs.map(({ cracks }) => xAtHeight(cracks[0].path, height)))).toBeLessThan(0.03 * 80);
    for (const { factor, energyBalance } of runs) {
      expect(factor.max).toBeGreaterThan(4.894);
      expect(factor.max).toBeLessThan(5.405);
      expect(energyBalance).toBeLessThan(3e-3);
    }
  });

  it('gives the loads of the same crack given as a cohesive interface, and closes again', async () => {
    const shared = { mesh: BUILT_IN, analysis: { control: { to: [0.15, 0] }, steps: 3 } };
    const free = await run(example('three-point-bending', shared));
    const predefined = await run(
      example('three-point-bending', {
        ...shared,
        curves: { ligament: { type: 'line', from: 'Tip', to: 'Nose' } },
        regions: { beam: { embedded: ['cut', 'ligament'] } },
        materials: { Concrete: { fracture: undefined } },
        interfaces: {
          ahead: { type: 'cohesive', on: ['ligament'], strength: 2.9, energy: 0.13, softening: 'exponential' },
        },
      }),
    );
    for (const step of [1, 2, 3]) expectNear(free.factor.history[step], predefined.factor.history[step], 5e-3);
    expect(Math.abs(free.cracks[0].tip[0])).toBeLessThan(1.5);
    expectNear(free.factor.history[4], (2 / 3) * free.factor.history[3], 1e-6);
    expect(Math.abs(free.factor.history[6])).toBeLessThan(1e-6);
  });

  it('starts at both sides of a hole, and dissipates the fracture energy of the two ligaments', async () => {
    const { cracks, dissipated, probes, converged } = await run(
      example('crack-from-hole', {
        materials: { Mortar: { fracture: { softening: 'linear' } } },
        mesh: BUILT_IN,
        analysis: { steps: 4, tolerance: 0.04 },
      }),
    );
    expect(converged).toBe(true);
    expect(cracks.slice(0, 2).map(({ tip }) => Math.round(tip[1]))).toEqual([-45, 45]);
    for (const { path } of cracks.slice(0, 2)) for (const [x] of path) expect(Math.abs(x)).toBeLessThan(2);
    expectNear(dissipated, 0.025 * 20 * (90 - 28), 5e-3);
    expect(Math.abs(probes.Load.history[4])).toBeLessThan(1e-4);
  });

  const slanted = rectangle([-100, -100, 100, 100], {
    points: { A: [-10, -10], B: [10, 10] },
    curves: { slit: { type: 'line', from: 'A', to: 'B' } },
    regions: { body: { embedded: ['slit'] } },
    materials: { m: { E: 30000, fracture: { strength: 3, energy: 0.01 } } },
    interfaces: { flaw: { type: 'crack', on: ['slit'] } },
    loads: { pull: { type: 'pressure', on: ['top', 'bottom'], value: -1 } },
    probes: { gap: { type: 'opening', at: [0, 0] } },
  });

  it('kinks by the angle of Erdogan and Sih (1963), and turns normal to the load', async () => {
    const { cracks } = await run(
      merged(slanted, { analysis: { type: 'fracture', control: { probe: 'gap', to: 0.007 }, steps: 2 } }),
    );
    expect(cracks).toHaveLength(2);
    const { path } = cracks.find(({ tip }) => tip[0] > 0);
    const degrees = (i) =>
      (180 / Math.PI) * Math.atan2(path.at(i + 1)[1] - path.at(i)[1], path.at(i + 1)[0] - path.at(i)[0]);
    expect(Math.abs(degrees(0) - (45 - 53.1))).toBeLessThan(3);
    expect(Math.abs(degrees(-2))).toBeLessThan(6);
  });

  it('grows wing cracks parallel to a compression, without zigzag', async () => {
    const { cracks } = await run(
      merged(slanted, { loads: { pull: { value: 1 } }, analysis: { type: 'fracture', control: { to: 14 }, steps: 2 } }),
    );
    const { path } = cracks.find(({ tip }) => tip[1] > 0);
    const angles = path.slice(1).map(([x, y], i) => Math.atan2(y - path[i][1], x - path[i][0]));
    expect(angles.length).toBeGreaterThan(4);
    angles.slice(1).forEach((angle, i) => expect(angle - angles[i]).toBeLessThan(0.08));
    expect(Math.abs(angles.at(-1) - Math.PI / 2)).toBeLessThan(0.3);
  });
});

it('limits the number of stored pictures and curve points over thousands of steps', async () => {
  let recording;
  const { factor, course } = await run(
    rectangle([0, 0, 10, 10], {
      points: { A: [5, 0], B: [5, 10] },
      curves: { joint: { type: 'line', from: 'A', to: 'B' } },
      regions: { body: { embedded: ['joint'] } },
      interfaces: { glue: { type: 'cohesive', on: ['joint'], strength: 0.1, energy: 1 } },
      supports: { wall: { on: ['left'], ux: 0, uy: 0 }, grip: { on: ['right'], ux: 1, uy: 0 } },
      mesh: { size: 10, degree: 1, adapt: false },
      analysis: { type: 'fracture', control: { to: 15 }, steps: 9000 },
    }),
    {
      display: true,
      report: ({ stepping }) => {
        if (stepping) recording = withProgress(recording, stepping);
      },
    },
  );
  expect(factor.history).toHaveLength(9001);
  expect(course.step.length).toBeLessThan(4000);
  expect(recording.course.step.length).toBeLessThan(8100);
  expect(recording.snapshots.map(({ step }) => step)).toEqual(Array.from({ length: 121 }, (_, i) => 75 * i));
  expect(new Set(recording.snapshots.map(({ mesh }) => mesh)).size).toBe(1);
});
