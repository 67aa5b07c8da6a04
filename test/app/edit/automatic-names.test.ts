import { expect, test } from 'vitest';
import { addLoad, addNamedProbe, freshLoad } from '../../../app/edit/attach';
import { updateAutomaticNames } from '../../../app/edit/automatic-names';
import { rename } from '../../../app/edit/rename';
import { validateModel } from '../../../app/problem/read';
import { rectangle } from '../../support/models';

/** Makes the change as the window does. */
function edit(model, change) {
  const before = structuredClone(model);
  change(model);
  updateAutomaticNames(before, model);
  return Object.keys(model.probes);
}

const bar = (changes = {}) => validateModel(rectangle([0, 0, 100, 40], changes));

test.each([
  ['plane-stress', 'force', ['right'], ['Mean ux on right', 'Mean uy on right']],
  ['plate-thin', 'force', ['right', 'top'], ['Mean w on right and top']],
  ['heat', 'convection', ['right', 'top', 'bottom'], ['Mean T on 3 curves']],
])('the probes of a first load in %s say that they are means, and where', (physics, type, on, names) => {
  expect(edit(bar({ physics }), (model) => addLoad(model, type, on))).toEqual(names);
});

test('a name follows the probe’s curve, field and place, and not the load with which it was added', () => {
  const model = bar({ physics: 'heat' });
  const probe = () => Object.values(model.probes)[0];
  addLoad(model, 'convection', ['right']);
  expect(edit(model, () => rename(model, 'loads', 'Convection', 'Air'))).toEqual(['Mean T on right']);
  expect(edit(model, () => (model.loads.Air.on = ['top']))).toEqual(['Mean T on right']);
  expect(probe().on).toEqual(['right']);
  expect(edit(model, () => rename(model, 'curves', 'right', 'fin 2'))).toEqual(['Mean T on fin 2']);
  expect(edit(model, () => rename(model, 'curves', 'fin 2', 'fin'))).toEqual(['Mean T on fin']);
  expect(edit(model, () => (probe().on = ['body']))).toEqual(['Mean T']);
  expect(edit(model, () => (probe().field = 'qx'))).toEqual(['Mean qx']);
});

test('"Peak stress" is kept only by the largest stress in the whole part', () => {
  const model = bar({ probes: { 'Peak stress': { type: 'max', field: 'mises' } } });
  expect(edit(model, () => (model.title = 'Bar'))).toEqual(['Peak stress']);
  expect(edit(model, () => (model.probes['Peak stress'].field = 'uy'))).toEqual(['Max uy']);
  expect(edit(model, () => (model.probes['Max uy'].on = ['top']))).toEqual(['Max uy on top']);
});

test('a reaction is named after its support, whoever renames that', () => {
  const model = bar({ supports: { Fixed: { on: ['left'], ux: 0, uy: 0 } } });
  const name = addNamedProbe(model, { type: 'reaction', support: 'Fixed', component: 'x' });
  expect(name).toMatch(/^Reaction .*x at Fixed$/);
  expect(edit(model, () => delete model.supports.Fixed.uy)).toEqual([name.replace('Fixed', 'Held in x')]);
  expect(edit(model, () => rename(model, 'supports', 'Held in x', 'Wall'))).toEqual([name.replace('Fixed', 'Wall')]);
  expect(Object.values(model.probes)[0].support).toBe('Wall');
});

test('a load is named for its type', () => {
  const model = bar();
  addLoad(model, 'force', ['right']);
  edit(model, () => Object.assign(model.loads.Force, freshLoad(model, 'pressure')));
  expect(Object.keys(model.loads)).toEqual(['Pressure']);
});

test('two probes of the same thing keep different names', () => {
  const probe = { type: 'mean', field: 'ux', on: ['right'] };
  const model = bar({ probes: { 'Mean ux on right': probe, 'Mean ux on right 2': probe } });
  expect(edit(model, () => rename(model, 'curves', 'right', 'end'))).toEqual(['Mean ux on end', 'Mean ux on end 2']);
});

test('a name that the user typed is never changed', () => {
  const model = bar({ probes: { Sag: { type: 'mean', field: 'uy', on: ['right'] } } });
  expect(edit(model, () => Object.assign(model.probes.Sag, { field: 'ux', on: ['top'] }))).toEqual(['Sag']);
});
