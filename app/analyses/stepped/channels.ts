import { formatNumber } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { own } from '../../names';
import { nearestStep, type SolutionPath, type Recording } from '../../result/recording';
import { unitSymbol } from '../../units';
import { probeChannels, type Channel } from '../shared/channels';
import type { StepParameter } from '../shared/description';

/** The step parameter, followed by the probes. */
export const channelsOf = (model: BaseModel, { name, measure }: StepParameter): Channel[] => [
  { name, meaning: '', measure, unit: unitSymbol(model.units, measure) },
  ...probeChannels(model),
];

/** The index in `channelsOf` of the first probe that matches. Returns 0, which is the step parameter, if none does. */
export const firstProbeChannel = (model: BaseModel, matches: (channel: Channel) => boolean = () => true): number =>
  1 + probeChannels(model).findIndex(matches);

export const channelValues = (course: SolutionPath, { probe }: Channel): number[] =>
  probe === undefined ? course.driver : (own(course.probes, probe) ?? []);

export function describeStep(
  model: BaseModel,
  parameter: StepParameter,
  { steps, course }: Recording,
  step: number,
): string {
  const where = Number.isInteger(step) ? `Step ${step} of ${steps}` : `Beyond step ${Math.floor(step)}`;
  const value = formatNumber(course.driver[nearestStep(course.step, step)]);
  return `${where}, ${parameter.name.toLowerCase()} ${value} ${unitSymbol(model.units, parameter.measure)}`.trim();
}
