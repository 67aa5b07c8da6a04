// Reads all results of one scenario on a mesh of triangles, and asks for the refinement that they need.
import type { Summary } from '../../app/analyses/static/summary';
import { formatPercent } from '../../app/format';
import type { Probe } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import { planNarrowing } from '../adaptivity/marking';
import type { Postprocessor, ProbeResults, Shortfall } from '../contracts/static';
import type { RefinementPlan } from '../mesh/refine';
import { CrackTipEvaluator } from './crack-tips';
import type { ProbeContext, ProbeEvaluator } from './evaluator';
import { evaluatorFor } from './evaluator-factory';
import { largestOf } from './largest';
import { linearisedSections } from './linearisation';
import { safetyOf, type YieldCheck } from './safety-factor';
import type { TriangleSolution } from './solution';
import { stiffenerStresses } from './stiffener-stresses';
import { YieldEvaluator } from './yield-evaluator';

export class TrianglePostprocessor implements Postprocessor<TriangleSolution, RefinementPlan> {
  private readonly evaluators: Map<Probe, ProbeEvaluator>;
  private readonly yieldStresses: YieldEvaluator;
  private readonly tips: CrackTipEvaluator;

  constructor(private readonly context: ProbeContext) {
    this.tips = new CrackTipEvaluator(context);
    this.evaluators = new Map(context.problem.probes.map((probe) => [probe, evaluatorFor(context, probe, this.tips)]));
    this.yieldStresses = new YieldEvaluator(context);
  }

  read(solution: TriangleSolution, plan: RefinementPlan): ProbeResults<TriangleSolution> {
    const { problem, degree, singular } = this.context;
    const tips = this.tips.read(solution, plan);
    const shortfalls: Shortfall[] = [];
    const quantities = [...this.evaluators].map(([probe, evaluator]): [string, Quantity] => {
      const bound = solution.bound?.(probe) ?? {};
      if (!('quantity' in bound)) return [probe.name, { ...evaluator.read(solution, plan), ...bound }];
      const excess = bound.relativeWidth / problem.tolerance;
      if (excess > 1) {
        // The distance between the lower and the upper bound is the product of the primal and the adjoint error, so it
        // falls as the square of an error.
        shortfalls.push({
          subject: `the bracket of probe "${probe.name}" is ${formatPercent(bound.relativeWidth)} wide`,
          factor: Math.sqrt(excess),
        });
        planNarrowing(plan, solution.mesh, bound.shares, excess, degree, singular);
      }
      return [probe.name, bound.quantity];
    });
    const probes = Object.fromEntries(quantities);
    const stiffeners = stiffenerStresses(solution);
    const checks = this.yieldStresses.read(solution, plan, probes, stiffeners);
    return {
      probes,
      ...(stiffeners.size > 0 && { stiffeners: Object.fromEntries(stiffeners) }),
      ...(tips.length > 0 && { tips }),
      shortfalls,
      conclude: (last) => this.conclude(last, probes, checks),
    };
  }

  private conclude(
    solution: TriangleSolution,
    probes: Record<string, Quantity>,
    checks: YieldCheck[],
  ): Pick<Summary, 'largest' | 'linearised' | 'safety'> {
    const sections = linearisedSections(this.context, solution);
    const sectionChecks = sections.flatMap(({ section: { at, stress }, strength }): YieldCheck[] =>
      strength === undefined ? [] : [{ strength, stress: { ...stress, at }, basis: 'section' }],
    );
    const safety = safetyOf([...checks, ...sectionChecks]);
    return {
      largest: largestOf(this.context, solution, probes),
      ...(sections.length > 0 && { linearised: sections.map(({ section }) => section) }),
      ...(safety && { safety }),
    };
  }
}
