import { errorAt } from '../../app/errors';
import { componentsOfResultant } from '../../app/result/summary';
import { cutThrough } from './cut';
import type { Probe } from '../../app/model/problem';
import { ExtremeGauge } from './extreme-gauge';
import { estimate, type Gauge, type GaugeContext } from './gauge';
import { estimateMean } from './mean';
import { PointHistory } from './point';
import { pointQuantity } from './point-values';
import { FieldReader } from './reader';
import type { TipGauges } from './tips';

export function gaugeFor(context: GaugeContext, probe: Probe, tips: TipGauges): Gauge {
  const { physics } = context.problem;
  switch (probe.type) {
    case 'max':
    case 'min':
      return new ExtremeGauge(context, probe.field, probe.target, probe.type === 'max' ? 1 : -1);
    case 'mean':
      return {
        read: (solution) => estimateMean(new FieldReader(solution, probe.field, physics), probe.target, context.degree),
      };
    case 'point': {
      const history = new PointHistory(context);
      return {
        read: (solution, plan) =>
          pointQuantity(context, history, new FieldReader(solution, probe.field, physics), probe.at, plan),
      };
    }
    case 'cut':
      return {
        read(solution) {
          const { stretches, resultants, centroid } = cutThrough(
            context.problem,
            solution,
            context.degree,
            probe.from,
            probe.to,
          );
          if (!stretches.length) throw errorAt(['probes', probe.name], 'the cut misses the part; move it.', probe.from);
          return { ...resultants[probe.component], at: centroid };
        },
      };
    case 'intensity':
      return { read: () => tips.probe(probe) };
    case 'opening':
      return {
        read(solution) {
          const [first, second] = solution.opening?.(probe.at) ?? [0, 0];
          const value = (first + second) / 2;
          return estimate(value, Math.abs(first - second) + (solution.error ** 2 + 1e-11) * Math.abs(value));
        },
      };
    case 'reaction':
      return {
        read({ reactions, error }) {
          const components = componentsOfResultant(reactions.get(probe.support) ?? {});
          const index = physics.resultants.findIndex(({ key }) => key === probe.component);
          const isMoment = (i: number): boolean => physics.resultants[i].measure === 'moment';
          const force = Math.hypot(...components.filter((_, i) => !isMoment(i)));
          const value = components[index] ?? 0;
          return estimate(
            value,
            error * Math.max(Math.abs(value), force * (isMoment(index) ? context.problem.part.size : 1)),
          );
        },
      };
  }
}
