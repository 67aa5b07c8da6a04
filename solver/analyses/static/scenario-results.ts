import type { Probe } from '../../../app/model/problem';
import { formatPercent } from '../../../app/result/format';
import type { Pass, Summary } from '../../../app/result/summary';
import type { RefinementPlan } from '../../mesh/refine';
import type { Solution } from '../../contracts/static';
import { planNarrowing, planTowards } from '../../adaptivity/adaptation';
import { linearisedSections } from '../../probes/linearisation';
import { gaugeFor } from '../../probes';
import type { Gauge, GaugeContext } from '../../probes/gauge';
import { largestOf } from '../../probes/largest';
import { safetyOf, stiffenerStresses, StrengthGauge, type Check } from '../../probes/strength';
import { TipGauges } from '../../probes/tips';

/** What keeps a scenario from the tolerance, and by what factor. */
export interface Shortfall {
  subject: string;
  factor: number;
}

/** What is found only once, on the last mesh. */
type Conclusions = Pick<Summary, 'largest' | 'linearised' | 'safety'>;

export interface Reading {
  results: Omit<Summary, 'analysis' | 'tolerance' | 'degree' | 'mesher' | 'warnings' | keyof Conclusions>;
  checks: Check[];
  shortfall?: Shortfall;
}

/** Follows one scenario through the passes: reads its results, and asks for the refinement that they need. */
export class ScenarioWatch {
  readonly passes: Pass[] = [];
  private readonly gauges: Map<Probe, Gauge>;
  private readonly strength: StrengthGauge;
  private readonly tips: TipGauges;

  constructor(private readonly context: GaugeContext) {
    this.tips = new TipGauges(context);
    this.gauges = new Map(context.problem.probes.map((probe) => [probe, gaugeFor(context, probe, this.tips)]));
    this.strength = new StrengthGauge(context);
  }

  read(solution: Solution, plan: RefinementPlan): Reading {
    const { problem, degree, singular } = this.context;
    const { tolerance } = problem;
    const { mesh, unknowns, error, energy, applied } = solution;
    const shortfalls: Shortfall[] = [];
    this.passes.push({ elements: mesh.elementCount, unknowns, error, lower: energy.lower, upper: energy.upper });
    if (error > tolerance) {
      shortfalls.push({ subject: `the error is ${formatPercent(error)}`, factor: error / tolerance });
      planTowards(plan, mesh, solution.shares, error, tolerance, degree, singular);
    }

    const tips = this.tips.read(solution, plan);
    const readings = [...this.gauges].map(([probe, gauge]) => {
      const bound = solution.bound(probe);
      if (typeof bound !== 'object')
        return [probe.name, { ...gauge.read(solution, plan), ...(bound && { reason: bound }) }] as const;
      const factor = bound.relativeWidth / tolerance;
      if (factor > 1) {
        // A width is a product of two errors, so it falls as the square of one.
        shortfalls.push({
          subject: `the bracket of probe "${probe.name}" is ${formatPercent(bound.relativeWidth)} wide`,
          factor: Math.sqrt(factor),
        });
        planNarrowing(plan, mesh, bound.shares, factor, degree, singular);
      }
      return [probe.name, bound.quantity] as const;
    });
    const probes = Object.fromEntries(readings);
    return {
      results: {
        converged: !shortfalls.length,
        error,
        elements: mesh.elementCount,
        unknowns,
        energy,
        probes,
        reactions: Object.fromEntries(solution.reactions),
        applied,
        ...(solution.bars.length > 0 && { stiffeners: Object.fromEntries(stiffenerStresses(solution)) }),
        ...(tips.length > 0 && { tips }),
        // A copy, so that the passes end with this one if it is the one that is kept.
        passes: [...this.passes],
      },
      checks: this.strength.read(solution, plan, probes),
      shortfall: shortfalls.sort((a, b) => b.factor - a.factor).at(0),
    };
  }

  conclude(solution: Solution, { results, checks }: Reading): Conclusions {
    const sections = linearisedSections(this.context, solution);
    const ofSections = sections.flatMap(({ section: { at, stress }, strength }): Check[] =>
      strength === undefined ? [] : [{ strength, stress: { ...stress, at }, basis: 'section' }],
    );
    const safety = safetyOf([...checks, ...ofSections]);
    return {
      largest: largestOf(this.context, solution, results.probes),
      ...(sections.length > 0 && { linearised: sections.map(({ section }) => section) }),
      ...(safety && { safety }),
    };
  }
}
