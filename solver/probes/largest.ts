import { mainFieldOf } from '../../app/result/largest';
import type { Quantity } from '../../app/result/summary';
import { emptyPlan } from '../mesh/refine';
import type { ProbeContext } from './evaluator';
import { ExtremeEvaluator } from './extreme-evaluator';
import type { TriangleSolution } from './solution';

/**
 * The largest displacement or deflection, or the highest temperature, anywhere in the part. It asks for no refinement.
 * If one of the `probes` has already found the same maximum, its value is reused.
 */
export function largestOf(
  context: ProbeContext,
  solution: TriangleSolution,
  probes: Record<string, Quantity>,
): Quantity {
  const { physics, part } = context.problem;
  const main = mainFieldOf(physics);
  const isSigned = main.linear && main.measure === 'length';
  const equivalentProbe = context.problem.probes.find(
    (probe) => probe.type === 'max' && probe.field === main && probe.target.faces.length === part.faces.length,
  );
  if (equivalentProbe && !isSigned) return { ...probes[equivalentProbe.name] };
  // A plate may deflect in either direction, so the search is for the largest magnitude.
  const field: typeof main = isSigned
    ? { ...main, linear: false, of: (...point) => Math.abs(main.of(...point)) }
    : main;
  const everywhere = { vertices: [], edges: [], faces: [...part.faces.keys()] };
  return new ExtremeEvaluator(context, field, everywhere, 1).read(solution, emptyPlan(solution.mesh));
}
