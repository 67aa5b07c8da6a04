import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addLibraryMaterial, MATERIAL_LIBRARY } from '../../../app/edit/library';
import { rename } from '../../../app/edit/rename';
import { convertUnits } from '../../../app/edit/units';
import { readModel, validateModel } from '../../../app/problem/read';
import { inspectModel } from '../../../app/problem/resolve';
import { expectNear, expectRefusal } from '../../support/expect';
import { CLAMPED, rectangle, STATIC_EXAMPLES } from '../../support/models';
import { solve } from '../../support/solve';

const example = (name) => readModel(readFileSync(`examples/${name}`));
const JOULES = { 'mm-N': 1e-3, 'm-N': 1, 'in-lbf': 0.0254 * 4.4482216152605 };

const AWKWARD = rectangle([0, 0, '2*a + 5', 'sqrt(area)'], {
  ...CLAMPED,
  units: 'mm-N',
  parameters: { a: 40, area: 400, k: 0.5, q: '3 MPa', both: 2 },
  materials: { m: { E: '200 + 10 GPa', nu: 'k/2' } },
  loads: {
    wave: { type: 'pressure', on: ['top'], value: 'q*sin(x/a) + k*(x - 3)^2/1000 + both' },
    end: { type: 'force', on: ['right'], value: ['both*a', 'max(area, 0.1 kN)'] },
  },
});

test.each([
  ...[...STATIC_EXAMPLES, 'double-cantilever.bracket']
    .map((name) => [name, example(name)])
    .filter(([, { units, physics }]) => units !== 'none' && physics !== 'heat'),
  ['awkward expressions', validateModel(AWKWARD)],
])('%s is the same part in other units', async (_, given) => {
  const model = {
    ...structuredClone(given),
    probes: {},
    analysis: { type: 'static' },
    mesh: { mesher: 'builtin', adapt: false },
  };
  const energy = async () => (await solve(model)).energy.value * JOULES[model.units];
  const expected = await energy();
  for (const units of ['in-lbf', 'm-N', 'mm-N']) {
    convertUnits(model, units);
    expectNear(await energy(), expected, 1e-8);
  }
  convertUnits(model, 'none');
  expectNear((await solve(model)).energy.value * 1e-3, expected, 1e-8);
});

test.each(['cooling-fin', 'thermal-bridge'])('%s converts between metric units, and not to °F', async (name) => {
  const model = { ...example(`${name}.bracket`), probes: {}, mesh: { mesher: 'builtin', adapt: false } };
  const before = await solve(model);
  const converted = validateModel(model);
  await expectRefusal(() => convertUnits(converted, 'in-lbf'), /°C and °F/);
  convertUnits(converted, model.units === 'm-N' ? 'mm-N' : 'm-N');
  const { energy } = await solve(converted);
  expectNear(energy.value * JOULES[converted.units], before.energy.value * JOULES[model.units], 1e-8);
});

test('cohesion and the control are converted too', () => {
  const model = example('three-point-bending.bracket');
  model.materials.Concrete.fracture = { strength: 3, energy: 0.1 };
  convertUnits(model, 'm-N');
  expect(model.materials.Concrete.fracture).toEqual({ strength: 3e6, energy: 100 });
  rename(model, 'probes', 'Mouth opening', 'CMOD');
  expect(model.analysis.control).toEqual({ probe: 'CMOD', to: 0.0004 });
});

test('a view follows the combination that it shows', () => {
  const model = validateModel({ ...AWKWARD, combinations: { a: {} }, views: { kept: { loads: 'combination a' } } });
  rename(model, 'combinations', 'a', 'storm');
  expect(model.views.kept.loads).toBe('combination storm');
});

test('converted expressions stay readable', () => {
  const model = validateModel(AWKWARD);
  convertUnits(model, 'm-N');
  expect([model.parameters.a, model.parameters.q, model.points.P1[0], model.regions.body.thickness]).toEqual([
    0.04,
    '3 MPa',
    '2*a + 0.005',
    0.001,
  ]);
});

test('renaming reaches every reference', async () => {
  const model = example('thick-cylinder.bracket');
  const renames = [
    ['parameters', 'bore', 'a'],
    ['points', 'A', 'root'],
    ['curves', 'inner', 'bore'],
    ['materials', 'Steel S355', 'steel'],
    ['regions', 'wall', 'tube'],
  ];
  for (const change of renames) rename(model, ...change);
  expect(inspectModel(model).errors).toEqual([]);
  expect([model.points.root, model.probes['Hoop stress'].at, model.loads.Pressure.on]).toEqual([
    ['a', 0],
    'root',
    ['bore'],
  ]);
  await expectRefusal(() => rename(model, 'curves', 'outer', 'B'), /in use/);
  await expectRefusal(() => rename(model, 'parameters', 'a', 'x'), /cannot be a parameter/);
});

test.each(['mm-N', 'in-lbf', 'none'])('every library material is valid in %s', (units) => {
  const model = validateModel(rectangle([0, 0, 1, 1], { units, physics: 'plane-strain' }));
  for (const kind of Object.keys(MATERIAL_LIBRARY)) addLibraryMaterial(model, kind);
  expect(inspectModel(model).errors).toEqual([]);
});
