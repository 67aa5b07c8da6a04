import { errorAt } from '../../app/errors';
import { distance } from '../../app/geometry/vector';
import { crackTips, type CrackTip } from '../../app/model/interfaces';
import type { Probe } from '../../app/model/problem';
import { formatPoint } from '../../app/result/format';
import type { Quantity, Tip, Warning } from '../../app/result/summary';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import { shrinkTip, type RefinementPlan } from '../mesh/refine';
import { kinkAngle } from '../singularities/kink';
import { estimate, type GaugeContext } from './evaluator';
import { tipSize } from './patch';
import type { TipReading, TriangleSolution } from './solution';

/** An intensity aims at this share of the tolerance, since fatigue life goes as its third power or more. */
const STRICTNESS = 0.2;
/** The element at the tip, beside the disc, leaves about this share of its ratio to it as an error. */
const TIP_ERROR = 0.02;

const kinkOf = (opening: number, sliding: number): number => (180 / Math.PI) * kinkAngle(opening, sliding);

/** Reads every crack tip, pass after pass, and asks for refinement there until it is certain enough. */
export class TipGauges {
  private readonly tips: CrackTip[];
  private latest: Tip[] = [];

  constructor(private readonly context: GaugeContext) {
    this.tips = crackTips(context.problem);
  }

  read(solution: TriangleSolution, plan: RefinementPlan): Tip[] {
    return (this.latest = this.tips.map((tip) => {
      const { at } = solution.mesh.part.vertices[tip.vertex];
      const reading = solution.intensity?.(tip) ?? { reason: 'this physics has none' };
      return { at, ...('reason' in reading ? reading : this.judge(solution, tip, reading, plan)) };
    }));
  }

  /** From the last reading. */
  probe({ name, vertex, mode }: Extract<Probe, { type: 'intensity' }>): Quantity {
    const { at, reason, K1, K2 } = this.latest[this.tips.findIndex((tip) => tip.vertex === vertex)];
    const quantity = mode === 1 ? K1 : K2;
    if (quantity) return quantity;
    throw errorAt(
      ['probes', name],
      `the tip has no stress intensity, since ${reason}; move it, or use a fracture analysis.`,
      at,
    );
  }

  private judge(
    solution: TriangleSolution,
    { vertex }: CrackTip,
    reading: TipReading,
    plan: RefinementPlan,
  ): Omit<Tip, 'at'> {
    const { mesh, error } = solution;
    const { modes, neglected, radius, isIsotropic } = reading;
    const [opening, sliding] = modes.map(([first, second]) => (first + second) / 2);
    const size = Math.hypot(opening, sliding);
    const coarseness = Math.min(1, tipSize(mesh, vertex) / radius);
    // The models can agree in one mode by chance, so each mode takes the spread of both.
    const spread =
      Math.hypot(...modes.map(([first, second]) => first - second)) + (TIP_ERROR * coarseness + neglected) * size;
    const uncertainty = spread + (error ** 2 + 1e-6) * size;
    const excess = spread / (STRICTNESS * this.context.problem.tolerance * size);
    if (excess > 1 && !solution.isStressFree) {
      shrinkTip(plan, vertex, Math.max(Math.min(excess, 64), tipSize(mesh, vertex) / radius));
      mappingsOf(mesh).forEach((mapping, element) => {
        const away = distance(mapping.position(CENTROID, CENTROID), mesh.point(vertex));
        if (away < 2 * radius && mesh.diameter(element) > Math.max(away, radius / 2) / Math.min(excess, 3))
          plan.bisections[element] ||= 1;
      });
    }
    const intensities = { K1: estimate(opening, uncertainty), K2: estimate(sliding, uncertainty) };
    if (!isIsotropic)
      return {
        ...intensities,
        reason: 'the kink angle in an orthotropic material depends on its toughness in each direction',
      };
    if (size <= uncertainty || opening < -uncertainty) return { ...intensities, reason: 'the tip is not opening' };
    const kink = kinkOf(opening, sliding);
    const corners = [-1, 1].flatMap((a) =>
      [-1, 1].map((b) => kinkOf(opening + a * uncertainty, sliding + b * uncertainty)),
    );
    return { ...intensities, kink: estimate(kink, Math.max(...corners.map((corner) => Math.abs(corner - kink)))) };
  }
}

export function tipWarnings(tips: Tip[] = []): Warning[] {
  return tips.flatMap(({ at, K1, reason }) =>
    K1
      ? []
      : [
          {
            code: 'no-intensity',
            message: `The crack tip at ${formatPoint(at)} has no stress intensity, since ${reason}.`,
            at,
          },
        ],
  );
}
