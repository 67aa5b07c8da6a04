import { describe, expect, test } from 'vitest';
import { addLoad } from '../../../app/edit/attach';
import { setPhysics } from '../../../app/edit/physics';
import { oversightsOf } from '../../../app/problem/oversights';
import { validateModel } from '../../../app/problem/read';
import { resolveModel } from '../../../app/problem/resolve';
import { deleteItems, sketch } from '../../../app/sketch';
import { drawSlot } from '../../../app/sketch/shapes';
import { runJob } from '../../../solver/jobs';
import { expectNear } from '../../support/expect';
import { exporter } from '../../support/export';
import { CLAMPED, example, EXAMPLE_FILES, merged, rectangle } from '../../support/models';
import { run } from '../../support/solve';

const PULL = { type: 'traction', on: ['right'], value: [1, 0] };
const bar = (changes = {}) =>
  validateModel(merged(rectangle([0, 0, 100, 40], { ...CLAMPED, loads: { pull: PULL } }), changes));
const found = (model) => oversightsOf(model, resolveModel(model));
const listed = (model) => found(model).map(({ code, names }) => [code, ...names]);

describe('new gravity', () => {
  // Standard gravity is 9.80665 m/s² by definition, and an inch is 0.0254 m.
  test.each([
    ['mm-N', 9806.65],
    ['m-N', 9.80665],
    ['in-lbf', 386.089],
  ])('is g, downwards, in %s', (units, g) => {
    const model = bar({ units });
    expect(model.loads[addLoad(model, 'gravity', ['body'])].value).toEqual([0, -g]);
  });

  test.each([
    ['plane-stress', { ux: 0, uy: 0 }, 'y', 1],
    ['plate-thin', { type: 'clamped' }, undefined, -1],
  ])('makes the support of a %s model carry the weight', async (physics, hold, component, up) => {
    const model = validateModel(
      rectangle([0, 0, 100, 40], {
        physics,
        units: 'mm-N',
        regions: { body: { thickness: 10 } },
        materials: { m: { E: 2e5, density: '7850 kg/m^3' } },
        supports: { wall: { on: ['left'], ...hold } },
        probes: { carried: { type: 'reaction', support: 'wall', component } },
        analysis: { type: 'static', tolerance: 0.1 },
      }),
    );
    addLoad(model, 'gravity', ['body']);
    // 40 cm³ of steel weigh 0.314 kg.
    expectNear((await run(model)).probes.carried.value, up * 0.314 * 9.80665, 1e-6);
  });

  test('still points down after a change of physics', () => {
    const model = bar({ units: 'm-N' });
    addLoad(model, 'gravity', ['body']);
    setPhysics(model, 'plate-thin');
    expect(model.loads.Gravity.value).toBe(9.80665);
    setPhysics(model, 'plane-strain');
    expect(model.loads.Gravity.value).toEqual([0, -9.80665]);
  });

  test('is zero and flagged in a model without units', () => {
    const model = bar({ materials: { m: { density: 1 } } });
    addLoad(model, 'gravity', ['body']);
    expect(listed(model)).toEqual([['zero-load', 'Gravity']]);
  });
});

describe('a load', () => {
  const TRANSIENT = { materials: { m: { density: 1 } }, analysis: { type: 'transient', duration: 1, steps: 10 } };

  test.each([
    ['as a number', { ...PULL, value: [0, 0] }, {}],
    ['by a parameter', { ...PULL, value: ['2*p', 0] }, { parameters: { p: 0 } }],
    ['on its own curve', { ...PULL, value: ['x - 100', 0] }, {}],
    ['all over its region', { type: 'body', on: ['body'], value: [0, 'max(0, y - 50)'] }, {}],
    ['for want of mass', { type: 'gravity', on: ['body'], value: [0, -9] }, { materials: { m: { density: 0 } } }],
    ['until after the last step', { ...PULL, time: 'step(t - 2)' }, TRANSIENT],
  ])('that is zero %s is flagged beside another', (_, idle, changes) => {
    expect(listed(bar({ ...changes, loads: { idle } }))).toEqual([['zero-load', 'idle']]);
  });

  test.each([
    ['is tiny', { ...PULL, value: [0, 1e-30] }, {}],
    ['has no resultant', { ...PULL, value: ['y - 20', 0] }, {}],
    ['acts only inside its region', { type: 'body', on: ['body'], value: [0, 'max(0, 5 - hypot(x-50, y-20))'] }, {}],
    ['starts late', { ...PULL, time: 'step(t - 0.8)' }, TRANSIENT],
  ])('that %s is not flagged', (_, other, changes) => {
    expect(listed(bar({ ...changes, loads: { other } }))).toEqual([]);
  });

  test('of convection to 0 °C is not flagged, but a heat flux of zero is', () => {
    const loads = {
      air: { type: 'convection', on: ['right'], value: 0, coefficient: 1 },
      heater: { type: 'flux', on: ['left'], value: 0 },
    };
    const data = rectangle([0, 0, 1, 1], { physics: 'heat', materials: { m: { conductivity: 1 } }, loads });
    expect(listed(validateModel(data))).toEqual([['zero-load', 'heater']]);
  });
});

function withOpenedSlot() {
  const model = bar();
  sketch(model, (sheet) => drawSlot(sheet, [30, 20], [70, 20], 10));
  const [side, ...rest] = model.regions.body.holes[0];
  expect(listed(model)).toEqual([]);
  deleteItems(model, [{ collection: 'curves', name: side }]);
  return { model, rest };
}

describe('a curve', () => {
  const RIB = { points: { A: [20, 20], B: [80, 20] }, curves: { rib: { type: 'line', from: 'A', to: 'B' } } };
  const embedded = (changes) => bar(merged({ ...RIB, regions: { body: { embedded: ['rib'] } } }, changes));

  test('that is left of an opened slot is flagged, with the other two', () => {
    const { model, rest } = withOpenedSlot();
    const [only, ...others] = found(model);
    expect([only.code, only.names.toSorted(), others]).toEqual(['idle-curve', rest.toSorted(), []]);
    expect(only.message).toMatch(/the part is solid on both sides/);
  });

  test.each([
    [[50, 20], /solid on both sides/],
    [[150, 20], /leaves it out/],
  ])('that is closed but no hole, round %j, is flagged', (center, outcome) => {
    const [{ message }] = found(bar({ curves: { ring: { type: 'circle', center, radius: 5 } } }));
    expect(message).toMatch(outcome);
  });

  test.each([
    ['a load', { loads: { line: { ...PULL, on: ['rib'] } } }],
    ['a support', { supports: { line: { on: ['rib'], uy: 0 } } }],
    ['a stiffener', { stiffeners: { bar: { on: ['rib'], area: 1, material: 'm' } } }],
    ['a crack', { interfaces: { slit: { on: ['rib'], type: 'crack' } } }],
    ['a probe', { probes: { mean: { type: 'mean', field: 'ux', on: ['rib'] } } }],
    ['a mesh size', { mesh: { sizes: { rib: 2 } } }],
    ['a load by its group', { groups: { ribs: { on: ['rib'] } }, loads: { line: { ...PULL, on: ['ribs'] } } }],
  ])('that carries %s is not flagged', (_, changes) => {
    expect(listed(embedded(changes))).toEqual([]);
  });

  test('that is only in a group is flagged', () => {
    expect(listed(embedded({ groups: { ribs: { on: ['rib'] } } }))).toEqual([['idle-curve', 'rib']]);
  });
});

test.each(EXAMPLE_FILES)('%s has no oversight', (file) => {
  expect(listed(validateModel(example(file.replace('.bracket', ''))))).toEqual([]);
});

describe('both warnings', () => {
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => /zero-load|idle/.test(code));
  const careless = (changes = {}) =>
    validateModel(merged(withOpenedSlot().model, merged({ loads: { idle: { ...PULL, value: [0, 0] } } }, changes)));

  test('come from a check', async () => {
    const { answer } = await runJob({ kind: 'check', model: careless() }, () => {});
    expect(codesOf(answer)).toEqual(['zero-load', 'idle-curve']);
  });

  test('are in the summary and the report', async () => {
    const { summary, text } = await exporter(careless({ analysis: { tolerance: 0.1 } }));
    expect(codesOf(summary)).toEqual(['zero-load', 'idle-curve']);
    expect(await text('html')).toMatch(/is zero, so it does nothing[^]*bound nothing and carry nothing/);
  });

  test('are in the summary of a transient', async () => {
    const analysis = { type: 'transient', duration: 1, steps: 2, tolerance: undefined };
    const summary = await run(careless({ materials: { m: { density: 1e-4 } }, mesh: { size: 40 }, analysis }));
    expect(codesOf(summary)).toEqual(['zero-load', 'idle-curve']);
  });
});
