import type { Target } from '../../app/geometry/part';
import { distance, type Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/physics/description';
import type { Quantity } from '../../app/result/summary';
import { shrinkTip, type RefinementPlan } from '../mesh/refine';
import { ExtremeSearch, type Contender } from './extreme-search';
import { estimate, type Gauge, type GaugeContext } from './evaluator';
import { JumpWatch } from './traction-jumps';
import { cornersOf, elementsAtPoint, fieldScale, spreadOver, tipSize } from './patch';
import { bisectionsFor, goalFor, MARGIN, marginIn, PointHistory, unresolvedRise } from './point-estimator';
import { FieldReader } from './field-reader';
import { activeDiscs, growsTowards, heightsAround, INNER_CIRCLES, type Disc } from './singular-zones';
import type { TriangleSolution } from './solution';

/** One pass refines at most this many contenders, or this share of the mesh, so that a broad plateau cannot run away. */
const MOST_REFINED = 100;
const MOST_REFINED_SHARE = 0.15;
/** With more singular points than this, none is graded to find out whether the field is bounded at all of them. */
const MOST_EXAMINED = 16;

/** Whether a field is a magnitude, such as von Mises stress, which grows with any component in either sense. */
function isMagnitude({ family, of }: FieldDescription, componentCount: number): boolean {
  return family.every((component) =>
    [1, -1].every((amount) => of(new Float64Array(componentCount).fill(amount, component, component + 1), 0) > 0),
  );
}

/** The greatest or least value of a field. Where that is at a singular point, it gives the regular one beside it. */
export class ExtremeGauge implements Gauge {
  private readonly jumps = new JumpWatch();
  private track?: { at: Point; history: PointHistory };

  constructor(
    private readonly context: GaugeContext,
    private readonly field: FieldDescription,
    private readonly target: Target,
    private readonly sign: 1 | -1,
  ) {}

  read(solution: TriangleSolution, plan: RefinementPlan): Quantity {
    const { target, sign } = this;
    const reader = new FieldReader(solution, this.field, this.context.problem.physics);
    const search = new ExtremeSearch(reader, target, sign);
    const reached = [...this.context.singular.keys()].filter((vertex) => search.reaches(vertex));
    const discs = activeDiscs(this.context, reader, reached).sort(
      (a, b) => search.heightNear(b.vertex) - search.heightNear(a.vertex),
    );
    const outside = this.outside(reader, search, discs, plan);
    if (!discs.length) return outside;
    const rim = discs.find(({ at, radius }) => outside.at && distance(outside.at, at) < 1.01 * radius);
    const regular: Quantity = {
      ...outside,
      radius: Math.max(...discs.map(({ radius }) => radius)),
      ...(rim && {
        beside: { at: rim.at, radius: rim.radius },
        reason: 'on the rim of a singular point’s surroundings',
      }),
    };
    const poles = discs.filter(({ isBounded }) => !isBounded);
    if (!poles.length || !this.isSingular(reader, search, poles, regular, plan)) return regular;

    // A singularity that passes the regular extreme only very close to its point leaves the value and the place to that.
    const height = sign * regular.value;
    const strong = poles.find(
      ({ vertex, at, radius }) =>
        search.heightNear(vertex) > height &&
        heightsAround(reader, target, sign, at, radius / 10).some((heights) => heights && heights[0] > height),
    );
    const atPoint = strong && {
      ...estimate(
        sign * search.heightNear(strong.vertex),
        spreadOver(reader, elementsAtPoint(solution.mesh, strong.vertex)),
      ),
      at: strong.at,
      beside: undefined,
      reason: undefined,
    };
    return { ...regular, ...atPoint, singular: true, regular };
  }

  /** The extreme outside the discs. Its uncertainty reaches up to what the exact field may be in any element there. */
  private outside(reader: FieldReader, search: ExtremeSearch, discs: Disc[], plan: RefinementPlan): Quantity {
    const { mesh } = reader.solution;
    const { sign } = this;
    const isCore = this.jumps.cores(reader);
    const byVertex = new Map(discs.map((disc) => [disc.vertex, disc]));
    /** The discs whose centre an element touches, and whose rim it reaches out over. */
    const protruded = (element: number): Disc[] =>
      cornersOf(mesh, element)
        .flatMap((point) => byVertex.get(point) ?? [])
        .filter(({ radius }) => mesh.diameter(element) > radius);
    const marginOf = (element: number, spread: number): number => {
      const rises = protruded(element).map(({ radius, exponent }) =>
        unresolvedRise(mesh.diameter(element) / radius, exponent),
      );
      return isCore(element) ? 0 : spread * (marginIn(mesh, element) + MARGIN * Math.max(0, ...rises));
    };
    const contenders = search
      .contenders(discs, marginOf, (element) => !isCore(element))
      .map((contender) => ({
        ...contender,
        margin: contender.overshoot + marginOf(contender.element, spreadOver(reader, [contender.element])),
      }));
    const refinable = contenders.filter(({ element }) => !isCore(element));
    const best = refinable.reduce((a, b) => (b.height > a.height ? b : a));

    const goal = goalFor(this.context, reader, sign * best.height);
    const excessOf = ({ height, margin }: (typeof contenders)[number]): number =>
      margin / (goal + best.height - height);
    const doubtful = refinable
      .filter((contender) => excessOf(contender) > 1)
      .sort((a, b) => b.height + b.margin - a.height - a.margin)
      .slice(0, Math.max(MOST_REFINED, MOST_REFINED_SHARE * mesh.elementCount));
    const smooth = doubtful.filter(({ element }) => !protruded(element).length);
    for (const { vertex, radius } of doubtful.flatMap(({ element }) => protruded(element)))
      shrinkTip(plan, vertex, (2 * tipSize(mesh, vertex)) / radius);
    for (const contender of smooth) {
      const count = bisectionsFor(excessOf(contender), this.context.degree);
      plan.bisections[contender.element] = Math.max(plan.bisections[contender.element], count);
    }
    if (this.field.derivative)
      this.jumps.refine(
        reader,
        smooth.map(({ element }) => element),
        plan,
      );

    const atBest = this.follow(reader, best, plan);
    const reach = contenders.reduce((most, { height, margin }) => Math.max(most, height + margin), -Infinity);
    const uncertainty = Math.max(
      reach - best.height,
      Math.abs(sign * atBest.value - best.height) + (atBest.uncertainty ?? 0),
    );
    // A smooth peak is flat, so its place is known no better than this.
    const onAxis = (length: number): number => (Math.abs(length) < 1e-5 * mesh.part.size ? 0 : length);
    return { ...estimate(sign * best.height, uncertainty), at: [onAxis(best.at[0]), onAxis(best.at[1])] };
  }

  /** Reads the highest point as a point probe does, which learns from the passes before if it was there in those too. */
  private follow(reader: FieldReader, { at, element }: Contender, plan: RefinementPlan): Quantity {
    const { mesh } = reader.solution;
    const stays = this.track && distance(this.track.at, at) < 4 * mesh.diameter(element);
    const history = (stays && this.track?.history) || new PointHistory(this.context);
    this.track = { at, history };
    return history.read(reader, at, plan, element);
  }

  /** Whether the field may pass the regular extreme inside a disc. Until the mesh can show that it does not, it may. */
  private isSingular(
    reader: FieldReader,
    search: ExtremeSearch,
    discs: Disc[],
    regular: Quantity,
    plan: RefinementPlan,
  ): boolean {
    const { mesh } = reader.solution;
    const { target, sign } = this;
    if (isMagnitude(this.field, this.context.problem.physics.componentCount)) return sign > 0;
    const reach = sign * regular.value + (regular.uncertainty ?? 0);
    const coarseness = ({ vertex, radius }: Disc): number =>
      (2 * tipSize(mesh, vertex)) / (radius * Math.min(...INNER_CIRCLES));
    const passes = (disc: Disc): boolean => {
      const circles = INNER_CIRCLES.map((share) => heightsAround(reader, target, sign, disc.at, share * disc.radius));
      const readings = circles.flat().filter((heights) => heights !== undefined);
      if (readings.some((heights) => Math.min(...heights) - Math.abs(heights[0] - heights[1]) > reach)) return true;
      // Where the field has a different limit in each direction, both models' errors can look like a slight rise.
      const noise = Math.max(
        1e-6 * fieldScale(reader),
        ...readings.map(([first, second]) => Math.abs(first - second) / 2),
      );
      return coarseness(disc) <= 1 && growsTowards(circles, noise);
    };
    if (discs.length > MOST_EXAMINED || discs.some(passes)) return true;
    const coarse = discs.filter((disc) => coarseness(disc) > 1);
    for (const disc of coarse) shrinkTip(plan, disc.vertex, coarseness(disc));
    return coarse.length > 0;
  }
}
