import { analysisOf, DEFAULT_ANALYSIS } from '../analyses';
import { errorAt, InputError } from '../errors';
import { Values } from '../expression/values';
import { Drawing } from '../model/drawing';
import { ungrouped } from '../model/groups';
import { DEFAULT_TOLERANCE } from '../model/keys';
import { checkRegion, Layout } from '../model/layout';
import type { PhysicsDescription } from '../model/physics-description';
import { PHYSICS, type PhysicsName } from '../physics';
import { couplingSourceOf, withoutOtherPhysics } from '../physics/coupling';
import { resolveAnalysis, resolveTolerance } from './analysis';
import { resolveLoad, resolveSupport } from './conditions';
import { checkCounts } from './counts';
import { checkStiffenersAvoidSlits, embedsCracks, resolveInterface, slitCurves } from './interfaces';
import { basicScenarios, resolveCombination } from './load-cases';
import { resolveProbe } from './probes';
import type { Problem } from './problem';
import type { Model } from './schema';
import { resolveMaterial, resolveSection, resolveStiffener } from './sections';

/** The part of a model that could be resolved, and the errors in the rest. */
export interface Inspection {
  drawing: Drawing;
  /** The problem is absent if the geometry is wrong. Otherwise it lacks only the entries that `errors` names. */
  problem?: Problem;
  errors: InputError[];
}

/** Resolves a model into the problem that it describes. Throws the first error that is found. */
export function resolveModel(model: Model): Problem {
  const { problem, errors } = inspectModel(model);
  if (errors.length || !problem) throw errors[0];
  return problem;
}

export function inspectModel(wholeModel: Model): Inspection {
  const model = withoutOtherPhysics(ungrouped(wholeModel));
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
  function attemptEach<Entry, T>(entries: Record<string, Entry>, work: (name: string, entry: Entry) => T): T[] {
    return Object.entries(entries).flatMap(([name, entry]) => {
      const result = attempt(() => work(name, entry));
      return result === undefined ? [] : [result];
    });
  }

  const physics = PHYSICS[model.physics];
  const values = new Values(model.units, model.parameters);
  const drawing = new Drawing(model, values);
  attempt(() => checkCounts(wholeModel));
  if (errors.size) return { drawing, errors: [...errors.values()] };
  attemptEach(model.parameters, (name) => values.parameter(name));
  attemptEach(model.points, (name) => drawing.position(name, ['points']));
  attemptEach(model.curves, (name) => {
    drawing.checkUnique(name, 'curve');
    drawing.curve(name);
  });
  attemptEach(model.regions, (name, region) => {
    drawing.checkUnique(name, 'region');
    checkRegion(drawing, name, region);
  });
  attemptEach(model.groups, (name) => drawing.checkGroup(name));
  const layout = errors.size ? undefined : attempt(() => layoutOf(drawing, physics, slitCurves(model)));
  attemptEach(model.materials, (name, entry) => resolveMaterial(values, physics, name, entry));
  const sections = attemptEach(model.regions, (name) => resolveSection(drawing, physics, name));
  const tolerance = attempt(() => resolveTolerance(values, model.analysis.tolerance)) ?? DEFAULT_TOLERANCE;
  const combinations = attemptEach(model.combinations, (name) => resolveCombination(model, values, name));
  const analysis = attempt(() => resolveAnalysis(model, values)) ?? { type: DEFAULT_ANALYSIS };
  attempt(() => checkElement(model.mesh));
  if (!layout) {
    for (const collection of ['supports', 'loads', 'stiffeners', 'interfaces'] as const) {
      attemptEach<{ on: string[] }, unknown>(model[collection], (name, { on }) =>
        on.forEach((entity) => drawing.expect(entity, ['curve', 'point', 'region'], [collection, name, 'on'])),
      );
    }
    return { drawing, errors: [...errors.values()] };
  }

  const { hasStressIntensity = false } = analysisOf(model.analysis);
  const context = { drawing, layout, physics, hasStressIntensity, embedsCracks: embedsCracks(model) };
  const { size, sizes = {} } = model.mesh;
  const interfaces = attemptEach(model.interfaces, (name, entry) => resolveInterface(context, name, entry));
  const problem: Problem = {
    model,
    physics,
    part: layout.part,
    sections,
    interfaces,
    stiffeners: attemptEach(model.stiffeners, (name, entry) => resolveStiffener(context, name, entry)),
    scenarios: [...basicScenarios(model), ...combinations],
    supports: attemptEach(model.supports, (name, entry) => resolveSupport(context, name, entry)),
    loads: attemptEach(model.loads, (name, entry) => resolveLoad(context, name, entry)),
    probes: attemptEach(model.probes, (name, entry) => resolveProbe(context, interfaces, name, entry)),
    sizes: {
      overall: size === undefined ? undefined : attempt(() => values.positive(size, 'length', ['mesh', 'size'])),
      local: attemptEach(sizes, (name, value) => ({
        target: layout.target([name], ['point', 'curve', 'region'], ['mesh', 'sizes']),
        size: values.positive(value, 'length', ['mesh', 'sizes', name]),
      })),
    },
    analysis,
    tolerance,
  };
  attempt(() => checkStiffenersAvoidSlits(problem));
  const source = couplingSourceOf(model);
  if (source) problem.thermal = attempt(() => resolveModel(sourceModel(wholeModel, source, tolerance)));
  return { drawing, problem, errors: [...errors.values()] };
}

/**
 * The problem that supplies a coupled load is solved to min(tolerance, DEFAULT_TOLERANCE) / SOURCE_TOLERANCE_DIVISOR,
 * because its error widens the brackets in proportion, and theirs is only about the square of the tolerance.
 */
const SOURCE_TOLERANCE_DIVISOR = 300;
/** The minimum tolerance of that problem. A smaller one would cost much time and hardly change the result. */
const FINEST_SOURCE_TOLERANCE = 1e-5;

/** The steady problem that supplies the coupled load of a model. */
function sourceModel(model: Model, physics: PhysicsName, tolerance: number): Model {
  const sourceTolerance = Math.max(
    FINEST_SOURCE_TOLERANCE,
    Math.min(tolerance, DEFAULT_TOLERANCE) / SOURCE_TOLERANCE_DIVISOR,
  );
  return {
    ...model,
    physics,
    probes: {},
    mesh: { mesher: model.mesh.mesher },
    analysis: { type: DEFAULT_ANALYSIS, tolerance: sourceTolerance },
  };
}

function layoutOf(drawing: Drawing, { points, fields }: PhysicsDescription, slit: string[]): Layout {
  if (points !== 'carry') return Layout.withPatches(drawing, slit);
  return Layout.withPoints(drawing, slit, (name) => fields.some((field) => field.name === name && !field.derivative));
}

function checkElement({ element, degree }: Model['mesh']): void {
  if (element === 'plain' && degree !== undefined && (degree < 2 || degree > 4)) {
    throw errorAt(
      ['mesh', 'degree'],
      `the plain element has no degree ${degree}; use 2, 3 or 4, or the split element.`,
    );
  }
}
