import { errorAt, InputError } from '../errors';
import { Values, type Value } from '../expression/values';
import { own, suggest } from '../names';
import { PHYSICS } from '../physics';
import { resolveCohesion } from '../physics/cohesion';
import { isCoupled, ownPart, thermalModel } from '../physics/coupling';
import type { PhysicsDescription } from '../physics/description';
import { resolveAnalysis, resolveTolerance } from './analysis';
import { foreignError, resolveLoad, resolveSupport, type Context } from './conditions';
import { checkCounts } from './counts';
import { Drawing } from './drawing';
import { ungrouped } from './groups';
import { checkStiffenersClear, resolveInterface } from './interfaces';
import { checkRegion, Layout } from './layout';
import { resolveProbe } from './probes';
import type { Problem, Section, Stiffener } from './problem';
import { basicScenarios, resolveCombination } from './scenarios';
import { DEFAULT_TOLERANCE, type MaterialEntry, type Model, type StiffenerEntry } from './schema';

/** As much of a model as makes sense, and all that is wrong with the rest. */
export interface Inspection {
  drawing: Drawing;
  /** Absent when the geometry is wrong. Otherwise it lacks only the entries that `errors` names. */
  problem?: Problem;
  errors: InputError[];
}

/** The problem that a model poses. Throws the first thing that is wrong with it. */
export function resolveModel(model: Model): Problem {
  const { problem, errors } = inspectModel(model);
  if (errors.length || !problem) throw errors[0];
  return problem;
}

export function inspectModel(given: Model): Inspection {
  const model = ownPart(ungrouped(given));
  const errors = new Map<string, InputError>();
  function attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.set(error.message, error);
      return undefined;
    }
  }
  function each<Entry, T>(entries: Record<string, Entry>, work: (name: string, entry: Entry) => T): T[] {
    return Object.entries(entries).flatMap(([name, entry]) => {
      const result = attempt(() => work(name, entry));
      return result === undefined ? [] : [result];
    });
  }

  const physics = PHYSICS[model.physics];
  const values = new Values(model.units, model.parameters);
  const drawing = new Drawing(model, values);
  attempt(() => checkCounts(given));
  if (errors.size) return { drawing, errors: [...errors.values()] };
  each(model.parameters, (name) => values.parameter(name));
  each(model.points, (name) => drawing.position(name, ['points']));
  each(model.curves, (name) => {
    drawing.checkUnique(name, 'curve');
    drawing.curve(name);
  });
  each(model.regions, (name, region) => {
    drawing.checkUnique(name, 'region');
    checkRegion(drawing, name, region);
  });
  each(model.groups, (name) => drawing.checkGroup(name));
  const layout = errors.size ? undefined : attempt(() => layoutOf(drawing, physics));
  each(model.materials, (name, entry) => resolveMaterial(values, physics, name, entry));
  const sections = each(model.regions, (name) => resolveSection(drawing, physics, name));
  const tolerance = attempt(() => resolveTolerance(values, model.analysis.tolerance)) ?? DEFAULT_TOLERANCE;
  const combinations = each(model.combinations, (name) => resolveCombination(model, values, name));
  const analysis = attempt(() => resolveAnalysis(model, values)) ?? { type: 'static' };
  attempt(() => checkElement(model.mesh));
  if (!layout) {
    for (const collection of ['supports', 'loads', 'stiffeners', 'interfaces'] as const) {
      each<{ on: string[] }, unknown>(model[collection], (name, { on }) =>
        on.forEach((entity) => drawing.expect(entity, ['curve', 'point', 'region'], [collection, name, 'on'])),
      );
    }
    return { drawing, errors: [...errors.values()] };
  }

  const context = { drawing, layout, physics };
  const { size, sizes = {} } = model.mesh;
  const interfaces = each(model.interfaces, (name, entry) => resolveInterface(context, name, entry));
  const problem: Problem = {
    model,
    physics,
    part: layout.part,
    sections,
    interfaces,
    stiffeners: each(model.stiffeners, (name, entry) => resolveStiffener(context, name, entry)),
    scenarios: [...basicScenarios(model), ...combinations],
    supports: each(model.supports, (name, entry) => resolveSupport(context, name, entry)),
    loads: each(model.loads, (name, entry) => resolveLoad(context, name, entry)),
    probes: each(model.probes, (name, entry) => resolveProbe(context, interfaces, name, entry)),
    sizes: {
      overall: size === undefined ? undefined : attempt(() => values.positive(size, 'length', ['mesh', 'size'])),
      local: each(sizes, (name, value) => ({
        target: layout.target([name], ['point', 'curve', 'region'], ['mesh', 'sizes']),
        size: values.positive(value, 'length', ['mesh', 'sizes', name]),
      })),
    },
    analysis,
    tolerance,
  };
  attempt(() => checkStiffenersClear(problem));
  if (physics.isSheet && isCoupled(model))
    problem.thermal = attempt(() => resolveModel(thermalModel(given, tolerance)));
  return { drawing, problem, errors: [...errors.values()] };
}

function layoutOf(drawing: Drawing, { points, fields }: PhysicsDescription): Layout {
  if (points !== 'carry') return Layout.withPatches(drawing);
  return Layout.withPoints(drawing, (name) => fields.some((field) => field.name === name && !field.derivative));
}

function resolveMaterial(
  values: Values,
  physics: PhysicsDescription,
  name: string,
  entry: MaterialEntry,
): Pick<Section, 'material' | 'cohesion'> {
  const path = ['materials', name];
  const material: Record<string, number> = {};
  for (const { key, measure } of physics.properties) {
    const value = own<unknown>(entry, key) as Value | undefined;
    if (value !== undefined) material[key] = values.number(value, measure, [...path, key]);
  }
  physics.checkMaterial(material, path);
  return {
    material,
    cohesion: physics.isSheet
      ? entry.fracture && resolveCohesion(values, entry.fracture, [...path, 'fracture'])
      : undefined,
  };
}

function materialNamed(
  { model, values }: Drawing,
  physics: PhysicsDescription,
  name: string,
  path: string[],
): Omit<Section, 'thickness'> {
  const entry = own(model.materials, name);
  if (entry) return { ...resolveMaterial(values, physics, name, entry), materialName: name };
  const complaint = name
    ? `there is no material "${name}"; ${suggest(name, Object.keys(model.materials))}`
    : 'no material is chosen; choose one.';
  throw errorAt([...path, 'material'], complaint);
}

function resolveSection(drawing: Drawing, physics: PhysicsDescription, name: string): Section {
  const entry = drawing.model.regions[name];
  const path = ['regions', name];
  const extras = physics.sectionProperties.flatMap(({ key, measure }) => {
    const value = own<unknown>(entry, key) as Value | undefined;
    return value === undefined ? [] : [[key, drawing.values.positive(value, measure, [...path, key])]];
  });
  if (entry.faceThickness !== undefined && !physics.sectionProperties.length)
    throw foreignError(physics, [...path, 'faceThickness'], 'sandwiches');
  const section = {
    ...materialNamed(drawing, physics, entry.material, path),
    thickness: drawing.values.positive(entry.thickness ?? 1, 'length', [...path, 'thickness']),
    extras: Object.fromEntries(extras),
  };
  physics.checkSection?.(section, path);
  return section;
}

function resolveStiffener(
  { drawing, layout, physics }: Context,
  name: string,
  { on, area, material }: StiffenerEntry,
): Stiffener {
  const path = ['stiffeners', name];
  if (!physics.isSheet) throw foreignError(physics, path, 'stiffeners');
  return {
    name,
    edges: layout.target(on, ['curve'], [...path, 'on']).edges,
    area: drawing.values.positive(area, 'area', [...path, 'area']),
    ...materialNamed(drawing, physics, material, path),
  };
}

function checkElement({ element, degree }: Model['mesh']): void {
  if (element === 'plain' && degree !== undefined && (degree < 2 || degree > 4)) {
    throw errorAt(
      ['mesh', 'degree'],
      `the plain element has no degree ${degree}; use 2, 3 or 4, or the split element.`,
    );
  }
}
