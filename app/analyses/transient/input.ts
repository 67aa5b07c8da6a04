import * as z from 'zod';
import { errorAt } from '../../errors';
import type { Value, Values } from '../../expression/values';
import type { ValueVisitor } from '../../model/base-model';
import { optionalValue, valueSchema } from '../../model/keys';
import type { PhysicsDescription } from '../../model/physics-description';
import { suggest } from '../../names';
import { physicsOf } from '../../physics';
import type { Measure } from '../../units';
import { resolveDampingRatio } from '../shared/damping';
import type { ModelWith } from '../shared/description';
import { MAX_STEPS } from '../stepped/traits';
import type { TransientSummary } from './summary';

export const transientSchema = z.strictObject({
  type: z.literal('transient'),
  duration: valueSchema,
  steps: z.int().min(1).max(MAX_STEPS),
  initial: optionalValue,
  damping: z
    .strictObject({
      mass: optionalValue,
      stiffness: optionalValue,
      ratio: optionalValue,
      frequencies: z.tuple([valueSchema, valueSchema], 'give two frequencies').optional(),
    })
    .optional(),
  spectralRadius: optionalValue,
  tolerance: optionalValue,
});

/** Rayleigh damping: the damping matrix is the sum of these multiples of the mass and stiffness matrices. */
export interface Damping {
  mass: number;
  stiffness: number;
}

export interface TransientAnalysis {
  type: 'transient';
  duration: number;
  steps: number;
  /** Whether the part starts at rest under the loads of t = 0. Otherwise it starts unloaded. */
  isPreloaded: boolean;
  /** The uniform value, such as a temperature, from which a part that is not preloaded starts. */
  level: number;
  damping: Damping;
  /** ρ∞ of the generalised-α method: the amplification factor per step in the limit of infinite frequency. */
  spectralRadius: number;
}

export interface TransientTypes {
  schema: typeof transientSchema;
  entry: z.output<typeof transientSchema>;
  analysis: TransientAnalysis;
  summary: TransientSummary;
}

function atLeastZero(values: Values, value: Value, measure: Measure, path: string[]): number {
  const number = values.number(value, measure, path);
  if (number < 0) throw errorAt(path, 'the damping is negative; correct its sign.');
  return number;
}

function resolveDamping(
  values: Values,
  { mass, stiffness, ratio, frequencies }: TransientTypes['entry']['damping'] = {},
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
  const stiffnessFactor = (2 * resolveDampingRatio(values, ratio, [...path, 'ratio'])) / (low + high);
  return { mass: stiffnessFactor * low * high, stiffness: stiffnessFactor };
}

function resolveSpectralRadius(values: Values, physics: PhysicsDescription, value?: Value): number {
  if (value === undefined) return 1;
  const path = ['analysis', 'spectralRadius'];
  if (physics.initialValueMeasure) throw errorAt(path, 'nothing here has inertia to damp; remove the spectral radius.');
  const radius = values.number(value, 'number', path);
  if (radius >= 0 && radius <= 1) return radius;
  throw errorAt(
    path,
    `the spectral radius is ${radius}; give a number from 0, which damps fast vibrations most, to 1, which damps none.`,
  );
}

export function resolveTransient(model: ModelWith<TransientTypes>, values: Values): TransientAnalysis {
  const { analysis } = model;
  const physics = physicsOf(model);
  const damping = resolveDamping(values, analysis.damping);
  if (damping.stiffness && physics.cracking?.canCrack(model))
    throw errorAt(['analysis', 'damping'], 'damping by stiffness would hold cracks shut; give "mass" alone.');
  const duration = values.positive(analysis.duration, 'time', ['analysis', 'duration']);
  const { initial = 'rest', steps } = analysis;
  const isPreloaded = initial === 'static';
  const isUniformValue = initial !== 'static' && initial !== 'rest';
  if (physics.initialValueMeasure && analysis.damping)
    throw errorAt(['analysis', 'damping'], 'nothing here has inertia to damp; remove the damping.');
  if (isUniformValue && !physics.initialValueMeasure)
    throw errorAt(
      ['analysis', 'initial'],
      `"${initial}" is not known; ${suggest(String(initial), ['rest', 'static'])}`,
    );
  const level =
    isUniformValue && physics.initialValueMeasure
      ? values.number(initial, physics.initialValueMeasure, ['analysis', 'initial'])
      : 0;
  const spectralRadius = resolveSpectralRadius(values, physics, analysis.spectralRadius);
  return { type: 'transient', duration, steps, isPreloaded, level, damping, spectralRadius };
}

export function visitTransientValues(model: ModelWith<TransientTypes>, visit: ValueVisitor): void {
  const { analysis } = model;
  const { initial, damping = {} } = analysis;
  visit(analysis, 'duration', 'time');
  visit(analysis, 'spectralRadius', 'number');
  if (initial !== 'rest' && initial !== 'static')
    visit(analysis, 'initial', physicsOf(model).initialValueMeasure ?? 'number');
  visit(damping, 'mass', 'rate');
  visit(damping, 'stiffness', 'time');
  visit(damping, 'ratio', 'number');
  visit(damping, 'frequencies', 'frequency');
}
