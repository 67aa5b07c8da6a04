import { mainFieldOf } from '../../app/result/largest';
import type { Quantity } from '../../app/result/summary';
import { emptyPlan } from '../mesh/refine';
import { ExtremeGauge } from './extreme-evaluator';
import type { GaugeContext } from './evaluator';
import type { TriangleSolution } from './solution';

/** The largest displacement or deflection, or the highest temperature, anywhere in the part. It asks for no refinement. */
export function largestOf(
  context: GaugeContext,
  solution: TriangleSolution,
  probes: Record<string, Quantity>,
): Quantity {
  const { physics, part } = context.problem;
  const main = mainFieldOf(physics);
  const isSigned = main.linear && main.measure === 'length';
  const twin = context.problem.probes.find(
    (probe) => probe.type === 'max' && probe.field === main && probe.target.faces.length === part.faces.length,
  );
  if (twin && !isSigned) return { ...probes[twin.name] };
  // A plate may lift as well as sag.
  const field: typeof main = isSigned
    ? { ...main, linear: false, of: (...point) => Math.abs(main.of(...point)) }
    : main;
  const everywhere = { vertices: [], edges: [], faces: [...part.faces.keys()] };
  return new ExtremeGauge(context, field, everywhere, 1).read(solution, emptyPlan(solution.mesh));
}
