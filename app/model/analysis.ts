import { errorAt } from '../errors';
import type { Value, Values } from '../expression/values';
import { listNames, own, suggest } from '../names';
import { PHYSICS } from '../physics';
import type { PhysicsDescription } from '../physics/description';
import { describeProbe } from '../result/probes';
import type { Measure } from '../units';
import { embedsCracks } from './interfaces';
import type { Analysis, Damping } from './problem';
import {
  DEFAULT_DAMPING,
  DEFAULT_MODES,
  DEFAULT_TOLERANCE,
  FINEST_TOLERANCE,
  MOST_STEPS,
  type AnalysisEntry,
  type Model,
  type ProbeEntry,
} from './schema';

export const analysesOf = ({ usualFields }: PhysicsDescription): Analysis['type'][] =>
  Object.keys(usualFields) as Analysis['type'][];

export function resolveTolerance(values: Values, value: Value = DEFAULT_TOLERANCE): number {
  const path = ['analysis', 'tolerance'];
  const tolerance = values.number(value, 'number', path);
  if (tolerance >= FINEST_TOLERANCE && tolerance < 1) return tolerance;
  throw errorAt(
    path,
    `the tolerance is ${tolerance}; give a fraction from ${FINEST_TOLERANCE} to below 1, such as 0.01 for 1 %.`,
  );
}

/** Only a probe that is linear in the solution can steer the loads, or be summed over modes. */
export function isLinearProbe(model: Model, probe: ProbeEntry): boolean {
  if (probe.type !== 'mean' && probe.type !== 'point') return ['opening', 'reaction', 'cut'].includes(probe.type);
  return PHYSICS[model.physics].fields.some(({ name, linear }) => name === probe.field && linear);
}

/** What kind of quantity a fracture analysis is driven to. */
export function controlMeasure(model: Model): Measure {
  const name = model.analysis.type === 'fracture' ? model.analysis.control.probe : undefined;
  const probe = name === undefined ? undefined : own(model.probes, name);
  return probe ? describeProbe(model, probe).measure : 'number';
}

function atLeastZero(values: Values, value: Value, measure: Measure, path: string[]): number {
  const number = values.number(value, measure, path);
  if (number < 0) throw errorAt(path, 'the damping is negative; correct its sign.');
  return number;
}

function dampingRatio(values: Values, value: Value, path: string[]): number {
  const ratio = values.positive(value, 'number', path);
  if (ratio >= 1) throw errorAt(path, `the damping ratio is ${ratio}; give a fraction below 1, such as 0.02 for 2 %.`);
  return ratio;
}

function resolveDamping(
  values: Values,
  { mass, stiffness, ratio, frequencies }: Extract<AnalysisEntry, { type: 'transient' }>['damping'] = {},
): Damping {
  const path = ['analysis', 'damping'];
  if (ratio === undefined && !frequencies) {
    return {
      mass: atLeastZero(values, mass ?? 0, 'rate', [...path, 'mass']),
      stiffness: atLeastZero(values, stiffness ?? 0, 'time', [...path, 'stiffness']),
    };
  }
  if (ratio === undefined || !frequencies || mass !== undefined || stiffness !== undefined)
    throw errorAt(
      path,
      'the damping is given in part, or twice; give "ratio" and "frequencies", or "mass" and "stiffness".',
    );
  const [low, high] = frequencies.map(
    (each) => 2 * Math.PI * values.positive(each, 'frequency', [...path, 'frequencies']),
  );
  const share = (2 * dampingRatio(values, ratio, [...path, 'ratio'])) / (low + high);
  return { mass: share * low * high, stiffness: share };
}

function resolveSpectralRadius(values: Values, physics: PhysicsDescription, value?: Value): number {
  if (value === undefined) return 1;
  const path = ['analysis', 'spectralRadius'];
  if (physics.startMeasure) throw errorAt(path, 'nothing here has inertia to damp; remove the spectral radius.');
  const radius = values.number(value, 'number', path);
  if (radius >= 0 && radius <= 1) return radius;
  throw errorAt(
    path,
    `the spectral radius is ${radius}; give a number from 0, which damps fast vibrations most, to 1, which damps none.`,
  );
}

export function resolveAnalysis(model: Model, values: Values): Analysis {
  const { analysis } = model;
  const physics = PHYSICS[model.physics];
  if (!analysesOf(physics).includes(analysis.type))
    throw errorAt(
      ['analysis', 'type'],
      `${physics.label.toLowerCase()} has no ${analysis.type} analysis; use ${listNames(analysesOf(physics), 'or')}.`,
    );
  if (analysis.type === 'static') return { type: 'static' };
  if (analysis.type === 'modal') {
    const { modes = DEFAULT_MODES, damping = DEFAULT_DAMPING } = analysis;
    return { type: 'modal', modes, dampingRatio: dampingRatio(values, damping, ['analysis', 'damping']) };
  }
  if (analysis.type === 'transient') {
    const damping = resolveDamping(values, analysis.damping);
    if (damping.stiffness && embedsCracks(model))
      throw errorAt(['analysis', 'damping'], 'damping by stiffness would hold cracks shut; give "mass" alone.');
    const duration = values.positive(analysis.duration, 'time', ['analysis', 'duration']);
    const { initial = 'rest', steps } = analysis;
    const isPreloaded = initial === 'static';
    const isLevel = initial !== 'static' && initial !== 'rest';
    if (physics.startMeasure && analysis.damping)
      throw errorAt(['analysis', 'damping'], 'nothing here has inertia to damp; remove the damping.');
    if (isLevel && !physics.startMeasure)
      throw errorAt(
        ['analysis', 'initial'],
        `"${initial}" is not known; ${suggest(String(initial), ['rest', 'static'])}`,
      );
    const level =
      isLevel && physics.startMeasure ? values.number(initial, physics.startMeasure, ['analysis', 'initial']) : 0;
    const spectralRadius = resolveSpectralRadius(values, physics, analysis.spectralRadius);
    return { type: 'transient', duration, steps, isPreloaded, level, damping, spectralRadius };
  }
  const path = ['analysis', 'control'];
  const { probe, to } = analysis.control;
  if (probe !== undefined) {
    const entry = own(model.probes, probe);
    if (!entry)
      throw errorAt([...path, 'probe'], `there is no probe "${probe}"; ${suggest(probe, Object.keys(model.probes))}`);
    if (!isLinearProbe(model, entry)) {
      throw errorAt(
        [...path, 'probe'],
        `probe "${probe}" cannot steer the loads; choose an opening, a reaction, a cut, or one component of displacement or stress.`,
      );
    }
  }
  const targets = [to].flat().map((value) => values.number(value, controlMeasure(model), [...path, 'to']));
  if (!targets.some(Boolean)) throw errorAt([...path, 'to'], 'there is nowhere to go; give the value to drive to.');
  if (targets.length * analysis.steps > MOST_STEPS)
    throw errorAt(['analysis', 'steps'], `there would be more than ${MOST_STEPS} steps in all; ask for fewer.`);
  return { type: 'fracture', probe, targets, steps: analysis.steps };
}
