// Chooses the evaluator for each type of probe in a static analysis.
import type { Probe } from '../../app/problem/problem';
import { componentsOfResultant, type Quantity } from '../../app/result/summary';
import type { ProbeOfType } from '../bounds/adjoint';
import type { CrackTipEvaluator } from './crack-tips';
import { cutOfProbe } from './cut';
import type { ProbeContext, ProbeEvaluator } from './evaluator';
import { ExtremeEvaluator } from './extreme-evaluator';
import { FieldReader } from './field-reader';
import { estimateMean } from './mean';
import { PointEstimator } from './point-estimator';
import { pointQuantity } from './point-values';
import { estimateReaction } from './reaction';
import type { TriangleSolution } from './solution';
import { baseUncertainty, estimate } from './uncertainty';

function pointEvaluator(context: ProbeContext, { field, at }: ProbeOfType<'point'>): ProbeEvaluator {
  const { physics } = context.problem;
  const estimator = new PointEstimator(context);
  return {
    read: (solution, plan) => pointQuantity(context, estimator, new FieldReader(solution, field, physics), at, plan),
  };
}

function estimateOpening(solution: TriangleSolution, { at }: ProbeOfType<'opening'>): Quantity {
  const [equilibrium, displacement] = solution.opening?.(at) ?? [0, 0];
  const value = (equilibrium + displacement) / 2;
  return estimate(value, Math.abs(equilibrium - displacement) + baseUncertainty(solution.error, Math.abs(value)));
}

/** `tips` must read each solution before the evaluator of a stress intensity does. */
export function evaluatorFor(context: ProbeContext, probe: Probe, tips: CrackTipEvaluator): ProbeEvaluator {
  const { problem, degree } = context;
  switch (probe.type) {
    case 'max':
    case 'min':
      return new ExtremeEvaluator(context, probe.field, probe.target, probe.type === 'max' ? 1 : -1);
    case 'mean':
      return {
        read: (solution) => estimateMean(new FieldReader(solution, probe.field, problem.physics), probe.target, degree),
      };
    case 'point':
      return pointEvaluator(context, probe);
    case 'cut':
      return {
        read(solution) {
          const { resultants, centroid } = cutOfProbe(problem, solution, degree, probe);
          return { ...resultants[probe.component], at: centroid };
        },
      };
    case 'intensity':
      return { read: () => tips.intensityFor(probe) };
    case 'opening':
      return { read: (solution) => estimateOpening(solution, probe) };
    case 'reaction':
      return {
        read: ({ reactions, error }) =>
          estimateReaction(problem, componentsOfResultant(reactions.get(probe.support) ?? {}), probe.component, error),
      };
  }
}
