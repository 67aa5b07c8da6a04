// Finds the stresses that the safety factor compares with the yield strength.
import type { FieldDescription } from '../../app/model/field-description';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import type { RefinementPlan } from '../mesh/refine';
import type { ProbeContext, ProbeEvaluator } from './evaluator';
import { ExtremeEvaluator } from './extreme-evaluator';
import type { YieldCheck } from './safety-factor';
import type { TriangleSolution } from './solution';

/** The field that is compared with the yield strength, such as the von Mises stress. */
export const yieldFieldOf = ({ physics }: Problem): FieldDescription =>
  physics.fields.find(({ name }) => name === physics.yieldField) ?? physics.fields[0];

/** The strength and the faces of each material that has a yield strength. */
function strengthsOf({ sections }: Problem): { strength: number; faces: number[] }[] {
  return [...new Set(sections.map(({ materialName }) => materialName))].flatMap((name) => {
    const faces = [...sections.keys()].filter((face) => sections[face].materialName === name);
    const strength = sections[faces[0]].material.yield;
    return strength === undefined ? [] : [{ strength, faces }];
  });
}

/** A material's peak stress is taken from a probe that asks for the same peak, or else from an evaluator of its own. */
type MaterialPeak = { strength: number } & ({ probeName: string } | { evaluator: ProbeEvaluator });

/** Evaluates the peak stress in each material and each stiffener that has a yield strength. */
export class YieldEvaluator {
  private readonly peaks: MaterialPeak[];

  constructor(context: ProbeContext) {
    const { problem } = context;
    const field = yieldFieldOf(problem);
    this.peaks = strengthsOf(problem).map(({ strength, faces }) => {
      const equivalentProbe = problem.probes.find(
        (probe) =>
          probe.type === 'max' &&
          probe.field === field &&
          !probe.target.edges.length &&
          String(probe.target.faces.toSorted()) === String(faces.toSorted()),
      );
      return equivalentProbe
        ? { strength, probeName: equivalentProbe.name }
        : { strength, evaluator: new ExtremeEvaluator(context, field, { vertices: [], edges: [], faces }, 1) };
    });
  }

  /** `probes` and `stiffeners` hold the values of the probes and the stiffeners' stresses on the same solution. */
  read(
    solution: TriangleSolution,
    plan: RefinementPlan,
    probes: Record<string, Quantity>,
    stiffeners: ReadonlyMap<string, Quantity>,
  ): YieldCheck[] {
    const checks = this.peaks.map((peak): YieldCheck => ({
      strength: peak.strength,
      stress: 'probeName' in peak ? probes[peak.probeName] : peak.evaluator.read(solution, plan),
      basis: 'peak',
    }));
    for (const [name, stress] of stiffeners) {
      const strength = solution.bars?.find((bar) => bar.name === name)?.strength;
      if (strength !== undefined) checks.push({ strength, stress, basis: 'stiffener' });
    }
    return checks;
  }
}
