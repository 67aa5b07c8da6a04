// The response in time, to loads and support movements that are each multiplied by a function of time.
import { abridgedList, counted, formatAmount, formatNumber } from '../../format';
import type { BaseSupportEntry } from '../../model/base-model';
import type { TimeFunction } from '../../model/timing';
import { unitSymbol, type UnitSystem } from '../../units';
import type { AnalysisDescription, ProblemWith } from '../shared/description';
import { firstProbeChannel } from '../stepped/channels';
import { steppedOutput } from '../stepped/output';
import type { SteppedTraits } from '../stepped/traits';
import {
  resolveTransient,
  transientSchema,
  visitTransientValues,
  type TransientAnalysis,
  type TransientTypes,
} from './input';

function describeTransient({ analysis, physics, model: { units } }: ProblemWith<TransientTypes>): string {
  const span = `Transient over ${formatAmount(units, analysis.duration, 'time')} in ${counted(analysis.steps, 'step')}`;
  if (physics.initialValueMeasure)
    return `${span}, from ${analysis.isPreloaded ? 'the steady state' : formatAmount(units, analysis.level, physics.initialValueMeasure)}.`;
  const { mass, stiffness } = analysis.damping;
  const damping =
    mass || stiffness
      ? `Rayleigh damping of ${formatAmount(units, mass, 'rate')} by mass and ${formatAmount(units, stiffness, 'time')} by stiffness`
      : 'no damping';
  const method =
    analysis.spectralRadius < 1
      ? `the generalised-α method with a spectral radius of ${formatAmount(units, analysis.spectralRadius, 'number')}, which damps vibrations too fast for the step`
      : 'the trapezoid rule';
  return `${span}, from ${analysis.isPreloaded ? 'a static preload' : 'rest'}, with ${damping}. The steps follow ${method}.`;
}

/** Samples the factor at every half step and at the rows of its table. */
function isZeroThroughout({ isPreloaded, duration, steps }: TransientAnalysis, time: TimeFunction): boolean {
  // A load that is present only before t = 0 still has an effect, because it is released.
  if (isPreloaded && time.before !== 0) return false;
  for (let half = 0; half <= 2 * steps; half++) if (time.at((half * duration) / (2 * steps)) !== 0) return false;
  return time.corners.every((corner) => corner < 0 || corner > duration || time.at(corner) === 0);
}

function describeTiming({ time }: BaseSupportEntry, units: UnitSystem): string | undefined {
  if (time === undefined) return undefined;
  if (!Array.isArray(time)) return `factor in time: ${time}`;
  const rows = time.map(
    ([at, factor]) => `${factor} at ${typeof at === 'number' ? formatAmount(units, at, 'time') : at}`,
  );
  return `factor in time: ${abridgedList(rows)}`;
}

const traits: SteppedTraits<TransientTypes> = {
  parameter: { name: 'Time', measure: 'time' },
  parameterHistory: ({ time }) => time,
  isParameterAResult: false,
  describeMoment: ({ units }, { time }, step) =>
    `at ${formatNumber(time.history[step] ?? 0)} ${unitSymbol(units, 'time')}`.trim(),
  modelDifference: ({ error }) => error,
  chartsStoredEnergy: ({ initialValueMeasure }) => initialValueMeasure !== undefined,
  initialAxes: (model) => [
    0,
    firstProbeChannel(model, ({ measure }) => measure === 'length') || firstProbeChannel(model),
  ],
  instantOf: ({ duration, steps }, step) => (step * duration) / steps,
};

export const transientDescription: AnalysisDescription<TransientTypes> = {
  label: 'Transient',
  schema: transientSchema,
  // The duration starts at zero, because the user must supply it.
  initialEntry: { type: 'transient', duration: 0, steps: 400 },
  suits: ({ isTimeDependent }) => isTimeDependent,
  resolve: resolveTransient,
  visitValues: visitTransientValues,
  // A part that starts from a uniform temperature can cool down without any load.
  needsLoad: ({ initialValueMeasure }) => initialValueMeasure === undefined,
  refinesMesh: false,
  embedsCracks: (canCrack) => canCrack,
  isZeroThroughout,
  describe: describeTransient,
  describeTiming,

  ...steppedOutput(traits),
  initialField: ({ initialField }) => initialField,
};
