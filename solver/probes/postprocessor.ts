// Reads all results of one scenario on a mesh of triangles, and asks for the refinement that they need.
import type { Probe } from '../../app/model/problem';
import { formatPercent } from '../../app/result/format';
import type { Quantity, Summary } from '../../app/result/summary';
import { planNarrowing } from '../adaptivity/marking';
import type { Postprocessor, ProbeResults, Shortfall } from '../contracts/static';
import type { RefinementPlan } from '../mesh/refine';
import { gaugeFor } from '.';
import type { Gauge, GaugeContext } from './evaluator';
import { largestOf } from './largest';
import { linearisedSections } from './linearisation';
import type { TriangleSolution } from './solution';
import { safetyOf, stiffenerStresses, StrengthGauge, type Check } from './safety-factor';
import { TipGauges } from './crack-tips';

export class TrianglePostprocessor implements Postprocessor<TriangleSolution, RefinementPlan> {
  private readonly gauges: Map<Probe, Gauge>;
  private readonly strength: StrengthGauge;
  private readonly tips: TipGauges;

  constructor(private readonly context: GaugeContext) {
    this.tips = new TipGauges(context);
    this.gauges = new Map(context.problem.probes.map((probe) => [probe, gaugeFor(context, probe, this.tips)]));
    this.strength = new StrengthGauge(context);
  }

  read(solution: TriangleSolution, plan: RefinementPlan): ProbeResults<TriangleSolution> {
    const { problem, degree, singular } = this.context;
    const tips = this.tips.read(solution, plan);
    const shortfalls: Shortfall[] = [];
    const readings = [...this.gauges].map(([probe, gauge]): [string, Quantity] => {
      const bound = solution.bound?.(probe) ?? {};
      if (!('quantity' in bound)) return [probe.name, { ...gauge.read(solution, plan), ...bound }];
      const excess = bound.relativeWidth / problem.tolerance;
      if (excess > 1) {
        // A bracket's width is the product of the primal and the adjoint error, so it falls as the square of an error.
        shortfalls.push({
          subject: `the bracket of probe "${probe.name}" is ${formatPercent(bound.relativeWidth)} wide`,
          factor: Math.sqrt(excess),
        });
        planNarrowing(plan, solution.mesh, bound.shares, excess, degree, singular);
      }
      return [probe.name, bound.quantity];
    });
    const probes = Object.fromEntries(readings);
    const stiffeners = stiffenerStresses(solution);
    const checks = this.strength.read(solution, plan, probes);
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
    checks: Check[],
  ): Pick<Summary, 'largest' | 'linearised' | 'safety'> {
    const sections = linearisedSections(this.context, solution);
    const sectionChecks = sections.flatMap(({ section: { at, stress }, strength }): Check[] =>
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
