// The stress intensity factors and the kink angle at each crack tip, with their uncertainties. The method computes the
// factors by a domain integral; this file estimates their error and asks for the refinement that they need.
import type { TipIntensity } from '../../app/analyses/static/summary';
import { errorAt } from '../../app/errors';
import { formatPoint } from '../../app/format';
import { distance } from '../../app/geometry/vector';
import { crackTips, type CrackTip } from '../../app/physics/plane/cracks';
import type { Probe } from '../../app/problem/problem';
import type { Quantity, Warning } from '../../app/result/summary';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { gradeTowardsVertex, requestBisections, type RefinementPlan } from '../mesh/refine';
import { kinkAngle } from '../singularities/kink';
import type { ProbeContext } from './evaluator';
import { tipSize } from './patch';
import type { TipReading, TriangleSolution } from './solution';
import { estimate } from './uncertainty';

/**
 * The error goal for a stress intensity is this share of the tolerance, because fatigue life varies as its third power
 * or more.
 */
const TOLERANCE_SHARE = 0.2;
/**
 * The elements at the tip cause an error that the discrepancy between the models does not show. With their diameter h
 * and the radius R of the integration domain, this relative error is about factor × h / R. The factor is empirical.
 */
const TIP_ELEMENT_ERROR = 0.02;
/**
 * The least relative uncertainty. It allows for the quadrature error of the domain integral, which both models share.
 */
const MIN_RELATIVE_UNCERTAINTY = 1e-6;
/**
 * The largest factor by which the error estimate may shrink the elements at the tip in one pass. The limit is needed
 * because the estimate is rough on a coarse mesh.
 */
const MAX_TIP_SHRINK_FACTOR = 64;
/**
 * The radius of the refined region around the tip, as a multiple of the radius of the integration domain. The elements
 * in this region affect the field in the domain.
 */
const REFINED_RADIUS_FACTOR = 2;
/** An element in that region is not bisected if its diameter is below (distance from the tip) / this ratio. */
const MAX_DISTANCE_TO_SIZE_RATIO = 3;

const kinkDegrees = (opening: number, sliding: number): number => (180 / Math.PI) * kinkAngle(opening, sliding);

/** Grades the mesh towards a tip, and bisects the elements that are large in and around its integration domain. */
function refineAtTip(mesh: Mesh, vertex: number, radius: number, excess: number, plan: RefinementPlan): void {
  gradeTowardsVertex(plan, vertex, Math.max(Math.min(excess, MAX_TIP_SHRINK_FACTOR), tipSize(mesh, vertex) / radius));
  mappingsOf(mesh).forEach((mapping, element) => {
    const fromTip = distance(mapping.position(CENTROID, CENTROID), mesh.point(vertex));
    const wantedSize = Math.max(fromTip, radius / 2) / Math.min(excess, MAX_DISTANCE_TO_SIZE_RATIO);
    if (fromTip < REFINED_RADIUS_FACTOR * radius && mesh.diameter(element) > wantedSize)
      requestBisections(plan, element, 1);
  });
}

/** The kink angle. Its uncertainty is the largest change that the uncertainties of K_I and K_II together can cause. */
function estimateKink(opening: number, sliding: number, uncertainty: number): Quantity {
  const kink = kinkDegrees(opening, sliding);
  const limits = [-1, 1].flatMap((a) =>
    [-1, 1].map((b) => kinkDegrees(opening + a * uncertainty, sliding + b * uncertainty)),
  );
  return estimate(kink, Math.max(...limits.map((limit) => Math.abs(limit - kink))));
}

/** Evaluates every crack tip on each mesh in turn, and asks for refinement until the uncertainties meet their goal. */
export class CrackTipEvaluator {
  private readonly tips: CrackTip[];
  private latest: TipIntensity[] = [];

  constructor(private readonly context: ProbeContext) {
    this.tips = crackTips(context.problem);
  }

  read(solution: TriangleSolution, plan: RefinementPlan): TipIntensity[] {
    this.latest = this.tips.map((tip) => {
      const { at } = solution.mesh.part.vertices[tip.vertex];
      const factors = solution.intensity?.(tip) ?? { reason: 'this physics has none' };
      return { at, ...('reason' in factors ? factors : this.estimateTip(solution, tip, factors, plan)) };
    });
    return this.latest;
  }

  /** A probe's value on the solution that was read last. Throws an InputError if its tip has no stress intensity. */
  intensityFor({ name, vertex, mode }: Extract<Probe, { type: 'intensity' }>): Quantity {
    const { at, reason, K1, K2 } = this.latest[this.tips.findIndex((tip) => tip.vertex === vertex)];
    const quantity = mode === 1 ? K1 : K2;
    if (quantity) return quantity;
    throw errorAt(
      ['probes', name],
      `the tip has no stress intensity, since ${reason}; move it, or use a fracture analysis.`,
      at,
    );
  }

  private estimateTip(
    solution: TriangleSolution,
    { vertex }: CrackTip,
    { modes, neglected, radius, isIsotropic }: TipReading,
    plan: RefinementPlan,
  ): Omit<TipIntensity, 'at'> {
    const { mesh, error } = solution;
    const [opening, sliding] = modes.map(([first, second]) => (first + second) / 2);
    const magnitude = Math.hypot(opening, sliding);
    const coarseness = Math.min(1, tipSize(mesh, vertex) / radius);
    // The models can agree in one mode by chance, so both modes get the combined discrepancy.
    const discrepancy = Math.hypot(...modes.map(([first, second]) => first - second));
    const localError = discrepancy + (TIP_ELEMENT_ERROR * coarseness + neglected) * magnitude;
    const uncertainty = localError + (error ** 2 + MIN_RELATIVE_UNCERTAINTY) * magnitude;
    const excess = localError / (TOLERANCE_SHARE * this.context.problem.tolerance * magnitude);
    if (excess > 1 && !solution.isStressFree) refineAtTip(mesh, vertex, radius, excess, plan);

    const intensities = { K1: estimate(opening, uncertainty), K2: estimate(sliding, uncertainty) };
    if (!isIsotropic)
      return {
        ...intensities,
        reason: 'the kink angle in an orthotropic material depends on its toughness in each direction',
      };
    if (magnitude <= uncertainty || opening < -uncertainty) return { ...intensities, reason: 'the tip is not opening' };
    return { ...intensities, kink: estimateKink(opening, sliding, uncertainty) };
  }
}

/** A warning for each tip that has no stress intensity. */
export function tipWarnings(tips: TipIntensity[] = []): Warning[] {
  return tips
    .filter(({ K1 }) => !K1)
    .map(({ at, reason }) => ({
      code: 'no-intensity',
      message: `The crack tip at ${formatPoint(at)} has no stress intensity, since ${reason}.`,
      at,
    }));
}
