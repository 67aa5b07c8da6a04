// Properties that every registered physics must have.
import { describe, expect, test } from 'vitest';
import { analysesOf, DEFAULT_ANALYSIS } from '../../../app/analyses';
import { fitView } from '../../../app/drawing/view';
import { addLoad, addSupport } from '../../../app/edit/attach';
import { addLibraryMaterial } from '../../../app/edit/library';
import { changeValues } from '../../../app/edit/values';
import { FORMATS } from '../../../app/export/request';
import { INTERFACE_KINDS, PHYSICS, PHYSICS_KEYS, PHYSICS_MODULES } from '../../../app/physics';
import { glyphsOf } from '../../../app/picture/glyphs';
import { validateModel } from '../../../app/problem/read';
import { inspectModel } from '../../../app/problem/resolve';
import { rectangle } from '../../support/models';

const keysOf = (descriptions) => descriptions.map(({ key }) => key);
const expectUnique = (names) => expect(names).toEqual([...new Set(names)]);
const expectAmong = (names, known) => expect(names.filter((name) => !known.includes(name))).toEqual([]);

/** A steel rectangle without supports, loads or probes. The window offers the library's steel for every physics. */
function blank(physics) {
  const model = {
    ...validateModel(rectangle([0, 0, 4, 1])),
    physics,
    supports: {},
    loads: {},
    probes: {},
    materials: {},
  };
  const material = addLibraryMaterial(model, 'Steel S235');
  for (const region of Object.values(model.regions)) region.material = material;
  return model;
}

function expectDrawn(model, name) {
  const { problem, errors } = inspectModel(validateModel(model));
  expect(errors).toEqual([]);
  const glyph = glyphsOf(fitView(problem.part.box, 800, 400, [0, 0, 0, 0]), problem).find((each) => each.name === name);
  expect(glyph.strokes + glyph.fills).toMatch(/^M(?!.*NaN)/);
}

test('no two physics folders claim the same name, interface or probe', () => {
  for (const part of ['variants', 'interfaces', 'probes'])
    expectUnique(PHYSICS_MODULES.flatMap((module) => Object.keys(module[part])));
});

test('folders that share a key give it the same schema and the same kind of quantity', () => {
  for (const { keys } of PHYSICS_MODULES)
    for (const [part, shape] of Object.entries(keys))
      for (const [key, schema] of Object.entries(shape)) expect(PHYSICS_KEYS[part][key], key).toBe(schema);
  const properties = Object.values(PHYSICS).flatMap((physics) => physics.properties);
  for (const { key, measure } of properties)
    expect(properties.find((first) => first.key === key).measure).toBe(measure);
});

test('a conversion of units reaches every value that a physics adds to regions, materials and supports', () => {
  const model = blank('plane-stress');
  const valuesFor = (shape) => Object.keys(shape).flatMap((key) => (shape[key].safeParse(1).success ? [[key, 1]] : []));
  const parts = { regions: PHYSICS_KEYS.region, materials: PHYSICS_KEYS.material, supports: PHYSICS_KEYS.support };
  for (const [part, shape] of Object.entries(parts)) model[part] = { entry: Object.fromEntries(valuesFor(shape)) };
  changeValues(model, () => 2);
  for (const part of Object.keys(parts))
    expect(Object.entries(model[part].entry).filter(([, value]) => value !== 2)).toEqual([]);
});

test.each(Object.entries(INTERFACE_KINDS))(
  'a new %s interface fits its schema, and each value has a measure',
  (type, kind) => {
    const entry = kind.create(['left']);
    expect(PHYSICS_KEYS.interfaces[type].parse(entry)).toEqual(entry);
    expect(Object.keys(entry).sort()).toEqual(['type', 'on', ...Object.keys(kind.measures)].sort());
  },
);

const VARIANTS = PHYSICS_MODULES.flatMap((module) =>
  Object.entries(module.variants).map((entry) => [...entry, module]),
);

describe.each(VARIANTS)('%s', (name, physics, module) => {
  test('names only fields and components that it has', () => {
    const { fields, firstProbeField, initialField, yieldField, reportFields, loadedEdgeFields, cracking } = physics;
    const names = fields.map((field) => field.name);
    expectUnique(names);
    expectAmong(
      [firstProbeField, initialField, yieldField, cracking?.field, reportFields, loadedEdgeFields]
        .flat()
        .filter(Boolean),
      names,
    );
    const components = Float64Array.from({ length: physics.componentCount }, (_, index) => index + 1);
    const { inPlaneComponents, outOfPlaneComponent = [], tensor = [], arrows = [] } = physics;
    expectAmong(
      [inPlaneComponents, outOfPlaneComponent, tensor, arrows, ...fields.map(({ family }) => family)].flat(),
      [...components.keys()],
    );
    for (const field of fields) expect(Number.isFinite(field.of(components, 0)), field.name).toBe(true);
  });

  test('has a schema in its own folder for every key that it reads', () => {
    expectAmong(keysOf(physics.properties), Object.keys(module.keys.material));
    expectAmong(keysOf(physics.sectionProperties), Object.keys(module.keys.region));
    expectAmong(keysOf(physics.restraints), physics.supportKeys);
    expectAmong(physics.supportKeys, Object.keys(module.keys.support));
    expectAmong(physics.interfaceTypes, Object.keys(module.interfaces));
    expectAmong(physics.probeTypes, Object.keys(module.probes));
    for (const part of ['interfaces', 'probes'])
      expect(Object.keys(module.keys[part])).toEqual(Object.keys(module[part]));
  });

  test('refers only to analyses, formats, reactions and physics that exist', () => {
    expect(analysesOf(physics)).toContain(DEFAULT_ANALYSIS);
    expectAmong(physics.extraFormats, Object.keys(FORMATS));
    expect(keysOf(physics.resultants)).toContain(
      physics.reactionComponent.implied ?? physics.reactionComponent.proposed,
    );
    const loadTypes = physics.loads.map(({ type }) => type);
    expectUnique(loadTypes);
    if (!physics.coupling) return;
    expect(loadTypes).toContain(physics.coupling.load);
    expect(PHYSICS).toHaveProperty([physics.coupling.source]);
  });

  test.each(physics.supports)('the support $label resolves and is drawn', ({ label, entry }) => {
    const model = blank(name);
    const support = addSupport(model, label, entry, ['left']);
    // A new spring has no stiffness until the user gives one.
    if (entry.spring) model.supports[support].spring = [1, 1];
    expectDrawn(model, support);
  });

  test.each(physics.loads)('the load $label resolves and is drawn', ({ type, on, components, coefficient }) => {
    const model = blank(name);
    const target = on.includes('curve') ? ['right'] : Object.keys(model.regions);
    const load = addLoad(model, type, target);
    // The force points into the edge, as a bearing load requires.
    Object.assign(model.loads[load], { value: components.length > 1 ? [-1, 0] : 1, coefficient: coefficient && 1 });
    expectDrawn(model, load);
  });
});
