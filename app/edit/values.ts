import { analysisOf } from '../analyses';
import type { Value } from '../expression/values';
import type { PhysicsDescription } from '../model/physics-description';
import { INTERFACE_KINDS, PHYSICS, PHYSICS_MODULES } from '../physics';
import { loadKindOf } from '../physics/coupling';
import type { Model } from '../problem/schema';
import type { Measure } from '../units';
import { put } from './names';

/** `isTimeFunction` means that the value is a function of time, in which `t` is the time. */
type Change = (value: Value, measure: Measure, isTimeFunction?: boolean) => Value;

/** Passes every value of a model, except the parameters, through `change`, with the kind of quantity that it is. */
export function changeValues(model: Model, change: Change): void {
  const physics = PHYSICS[model.physics];
  const analysis = analysisOf(model.analysis);
  const changeNested = (value: unknown, measure: Measure): unknown =>
    Array.isArray(value) ? value.map((item) => changeNested(item, measure)) : change(value as Value, measure);
  const visit = (owner: object, key: string, measure: Measure): void => {
    const entries = owner as Record<string, unknown>;
    if (Object.hasOwn(entries, key) && entries[key] !== undefined && entries[key] !== 'tied')
      put(entries, key, changeNested(entries[key], measure));
  };
  // A position given as text is the name of a point.
  const place = (position: unknown): unknown => (Array.isArray(position) ? changeNested(position, 'length') : position);
  const visitPlaces = (owner: object, ...keys: string[]): void => {
    const entries = owner as Record<string, unknown>;
    for (const key of keys) if (key in entries) entries[key] = place(entries[key]);
  };

  for (const name of Object.keys(model.points)) visit(model.points, name, 'length');
  for (const curve of Object.values(model.curves)) {
    visitPlaces(curve, 'center');
    if (curve.type === 'spline') curve.controls = curve.controls.map(place) as typeof curve.controls;
    for (const [key, measure] of [
      ['radius', 'length'],
      ['radii', 'length'],
      ['angle', 'angle'],
      ['knots', 'number'],
      ['weights', 'number'],
    ] as const) {
      visit(curve, key, measure);
    }
  }
  // The values of other physics are changed too, because the model keeps them in case the user switches back.
  const byKey = (of: (each: PhysicsDescription) => { key: string; measure: Measure }[]): Map<string, Measure> =>
    new Map(Object.values(PHYSICS).flatMap((each) => of(each).map(({ key, measure }) => [key, measure] as const)));
  for (const [entries, measures] of [
    [model.regions, byKey(({ sectionProperties }) => sectionProperties).set('thickness', 'length')],
    [model.materials, byKey(({ properties }) => properties)],
    [model.supports, byKey(({ restraints }) => restraints)],
  ] as const)
    for (const entry of Object.values(entries)) for (const [key, measure] of measures) visit(entry, key, measure);
  for (const load of Object.values(model.loads)) {
    const kind = loadKindOf(model, load.type);
    visit(load, 'value', kind?.measure ?? 'number');
    visit(load, 'coefficient', kind?.coefficient ?? 'number');
  }
  for (const entry of [...Object.values(model.supports), ...Object.values(model.loads)]) {
    visit(entry, 'width', 'length');

    if (Array.isArray(entry.time))
      entry.time = entry.time.map(([time, factor]) => [change(time, 'time'), change(factor, 'number')]);
    else if (entry.time !== undefined) entry.time = change(entry.time, 'number', true);
  }
  for (const entry of Object.values(model.interfaces))
    for (const [key, measure] of Object.entries(INTERFACE_KINDS[entry.type].measures)) visit(entry, key, measure);
  for (const module of PHYSICS_MODULES) module.visitValues?.(model, visit);
  for (const stiffener of Object.values(model.stiffeners)) visit(stiffener, 'area', 'area');
  for (const factors of Object.values(model.combinations))
    for (const name of Object.keys(factors)) visit(factors, name, 'number');
  for (const probe of Object.values(model.probes)) visitPlaces(probe, 'at', 'from', 'to');
  for (const view of Object.values(model.views)) {
    const field = physics.fields.find(({ name }) => name === (view.field ?? analysis.initialField(physics)));
    const isDimensionless = view.source === 'error' || analysis.hasArbitraryScale;
    for (const key of ['least', 'most']) visit(view, key, (!isDimensionless && field?.measure) || 'number');
    visit(view, 'corners', 'length');
  }
  visit(model.mesh.stored ?? {}, 'nodes', 'length');
  visit(model.mesh, 'size', 'length');
  for (const name of Object.keys(model.mesh.sizes ?? {})) visit(model.mesh.sizes ?? {}, name, 'length');
  visit(model.analysis, 'tolerance', 'number');
  analysis.visitValues?.(model, visit);
}
