// The greatest or least value of a field, with its uncertainty and the refinement that it needs. The regular extreme is
// the one outside the singular zones. See "The regular peak" in docs/peaks.md.
import type { Target } from '../../app/geometry/part';
import { distance, type Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import type { Quantity } from '../../app/result/summary';
import { gradeTowardsVertex, requestBisections, type RefinementPlan } from '../mesh/refine';
import { growsWithoutBound, INNER_CIRCLE_RADII, valuesOnCircle } from './circles';
import { discrepancyAround, discrepancyIn } from './discrepancy';
import type { ProbeContext, ProbeEvaluator } from './evaluator';
import { ExtremeSearch, type PeakCandidate } from './extreme-search';
import { FieldReader } from './field-reader';
import { noiseLevel } from './field-scale';
import { cornersOf, tipSize } from './patch';
import { PointEstimator } from './point-estimator';
import { singularZones, type SingularZone } from './singular-zones';
import type { TriangleSolution } from './solution';
import { TractionJumpDetector } from './traction-jumps';
import {
  bisectionsFor,
  DISCREPANCY_FACTOR,
  discrepancyFactorIn,
  estimate,
  uncertaintyGoal,
  unresolvedRise,
} from './uncertainty';

/**
 * The limit on the elements that one pass refines, as a number and as a share of the mesh. The larger of the two
 * applies. Where the field is nearly constant, every element is a candidate, and without a limit the mesh would grow
 * many times over.
 */
const MAX_REFINED_ELEMENTS = 100;
const MAX_REFINED_SHARE = 0.15;
/**
 * Showing that a field is bounded at a singular point needs a finely graded mesh there. This is the maximum number of
 * points for which that is done. With more points the cost is too high, and the extreme is simply reported as singular.
 */
const MAX_EXAMINED_POINTS = 16;
/**
 * An extreme is reported as lying on the rim (the boundary circle) of a singular zone if its distance from the singular
 * point is below this factor times the zone's radius.
 */
const RIM_RADIUS_FACTOR = 1.01;
/**
 * A singular point is reported as the position of the extreme if the field exceeds the regular extreme at the distance
 * (radius of its zone) / this divisor from the point.
 */
const DOMINANCE_DIVISOR = 10;
/** A circle around a singular point is resolved when its radius spans this many elements. */
const ELEMENTS_PER_RADIUS = 2;
/** A peak that moves by less than this many element diameters between two passes is taken to be the same peak. */
const SAME_PEAK_DIAMETERS = 4;
/**
 * A smooth peak is flat, so its position is known only to this share of the part's size. A coordinate that is smaller
 * than that is reported as 0.
 */
const POSITION_RESOLUTION = 1e-5;

interface CandidateWithError extends PeakCandidate {
  /** How far the exact objective in the element may exceed `objective`. */
  error: number;
}

/** Whether a field is a magnitude, such as the von Mises stress, which is positive for either sign of any component. */
function isMagnitude({ family, of }: FieldDescription, componentCount: number): boolean {
  return family.every((component) =>
    [1, -1].every((amount) => of(new Float64Array(componentCount).fill(amount, component, component + 1), 0) > 0),
  );
}

/**
 * Evaluates a maximum (`sign` = 1) or a minimum (−1). If the extreme is singular, the result also holds the regular
 * extreme.
 */
export class ExtremeEvaluator implements ProbeEvaluator {
  private readonly jumps = new TractionJumpDetector();
  private lastPeak?: { at: Point; estimator: PointEstimator };

  constructor(
    private readonly context: ProbeContext,
    private readonly field: FieldDescription,
    private readonly target: Target,
    private readonly sign: 1 | -1,
  ) {}

  read(solution: TriangleSolution, plan: RefinementPlan): Quantity {
    const { target, sign } = this;
    const reader = new FieldReader(solution, this.field, this.context.problem.physics);
    const search = new ExtremeSearch(reader, target, sign);
    const vertices = [...this.context.singular.keys()].filter((vertex) => search.touches(vertex));
    const zones = singularZones(this.context, reader, vertices).sort(
      (a, b) => search.greatestAround(b.vertex) - search.greatestAround(a.vertex),
    );
    const outsideZones = this.extremeOutside(reader, search, zones, plan);
    if (!zones.length) return outsideZones;

    const beside = zones.find(
      ({ at, radius }) => outsideZones.at && distance(outsideZones.at, at) < RIM_RADIUS_FACTOR * radius,
    );
    const regular: Quantity = {
      ...outsideZones,
      radius: Math.max(...zones.map(({ radius }) => radius)),
      ...(beside && {
        beside: { at: beside.at, radius: beside.radius },
        reason: 'on the rim of a singular point’s surroundings',
      }),
    };
    const unbounded = zones.filter(({ isBounded }) => !isBounded);
    if (!unbounded.length || !this.isSingular(reader, unbounded, regular, plan)) return regular;

    // If the field exceeds the regular extreme only very close to the singular points, the result keeps the regular
    // extreme's value and position.
    const regularObjective = sign * regular.value;
    const dominant = unbounded.find(
      ({ vertex, at, radius }) =>
        search.greatestAround(vertex) > regularObjective &&
        valuesOnCircle(reader, target, sign, at, radius / DOMINANCE_DIVISOR).some(
          (values) => values && values[0] > regularObjective,
        ),
    );
    const atSingularPoint = dominant && {
      ...estimate(sign * search.greatestAround(dominant.vertex), discrepancyAround(reader, dominant.vertex)),
      at: dominant.at,
      beside: undefined,
      reason: undefined,
    };
    return { ...regular, ...atSingularPoint, singular: true, regular };
  }

  /** The regular extreme. Its uncertainty covers the highest value that the exact field may have in any element. */
  private extremeOutside(
    reader: FieldReader,
    search: ExtremeSearch,
    zones: SingularZone[],
    plan: RefinementPlan,
  ): Quantity {
    const { mesh } = reader.solution;
    const { sign } = this;
    const isInCore = this.jumps.coreTest(reader);
    const byVertex = new Map(zones.map((zone) => [zone.vertex, zone]));
    /**
     * The zones that an element is too large to resolve: it touches the singular point and is larger than the radius.
     */
    const spannedZones = (element: number): SingularZone[] =>
      cornersOf(mesh, element)
        .flatMap((point) => byVertex.get(point) ?? [])
        .filter(({ radius }) => mesh.diameter(element) > radius);
    const errorOf = (element: number, discrepancy: number): number => {
      if (isInCore(element)) return 0;
      const rises = spannedZones(element).map(({ radius, exponent }) =>
        unresolvedRise(mesh.diameter(element) / radius, exponent),
      );
      return discrepancy * (discrepancyFactorIn(mesh, element) + DISCREPANCY_FACTOR * Math.max(0, ...rises));
    };
    const candidates = search
      .candidates(zones, errorOf, (element) => !isInCore(element))
      .map((candidate): CandidateWithError => ({
        ...candidate,
        error: candidate.possibleRise + errorOf(candidate.element, discrepancyIn(reader, candidate.element)),
      }));
    const trusted = candidates.filter(({ element }) => !isInCore(element));
    const best = trusted.reduce((a, b) => (b.objective > a.objective ? b : a));
    this.refineCandidates(reader, trusted, best, spannedZones, plan);

    const atBest = this.estimateAtPeak(reader, best, plan);
    const upperLimit = candidates.reduce((most, { objective, error }) => Math.max(most, objective + error), -Infinity);
    const uncertainty = Math.max(
      upperLimit - best.objective,
      Math.abs(sign * atBest.value - best.objective) + (atBest.uncertainty ?? 0),
    );
    const snapToZero = (coordinate: number): number =>
      Math.abs(coordinate) < POSITION_RESOLUTION * mesh.part.size ? 0 : coordinate;
    return { ...estimate(sign * best.objective, uncertainty), at: [snapToZero(best.at[0]), snapToZero(best.at[1])] };
  }

  /**
   * Refines the candidates in which the exact objective may exceed the best one by more than the uncertainty's goal.
   */
  private refineCandidates(
    reader: FieldReader,
    candidates: CandidateWithError[],
    best: PeakCandidate,
    spannedZones: (element: number) => SingularZone[],
    plan: RefinementPlan,
  ): void {
    const { mesh } = reader.solution;
    const goal = uncertaintyGoal(this.context, reader, this.sign * best.objective);
    const excessOf = ({ objective, error }: CandidateWithError): number => error / (goal + best.objective - objective);
    const uncertain = candidates
      .filter((candidate) => excessOf(candidate) > 1)
      .sort((a, b) => b.objective + b.error - a.objective - a.error)
      .slice(0, Math.max(MAX_REFINED_ELEMENTS, MAX_REFINED_SHARE * mesh.elementCount));

    // An element that spans a zone is graded towards the singular point. All others are bisected.
    for (const { vertex, radius } of uncertain.flatMap(({ element }) => spannedZones(element)))
      gradeTowardsVertex(plan, vertex, (ELEMENTS_PER_RADIUS * tipSize(mesh, vertex)) / radius);
    const bisected = uncertain.filter(({ element }) => !spannedZones(element).length);
    for (const candidate of bisected)
      requestBisections(plan, candidate.element, bisectionsFor(excessOf(candidate), this.context.degree));
    if (this.field.derivative) {
      const elements = bisected.map(({ element }) => element);
      this.jumps.trackRefinement(reader, elements, plan);
    }
  }

  /**
   * Estimates the value at the peak as a point probe does. The results of earlier passes are used only if the peak has
   * not moved.
   */
  private estimateAtPeak(reader: FieldReader, { at, element }: PeakCandidate, plan: RefinementPlan): Quantity {
    const { lastPeak } = this;
    const samePeakDistance = SAME_PEAK_DIAMETERS * reader.solution.mesh.diameter(element);
    const estimator =
      lastPeak && distance(lastPeak.at, at) < samePeakDistance ? lastPeak.estimator : new PointEstimator(this.context);
    this.lastPeak = { at, estimator };
    return estimator.read(reader, at, plan, element);
  }

  /**
   * Whether the field may exceed the regular extreme inside one of the zones. If the mesh is too coarse to tell, the
   * answer is yes, and the grading that would decide the question is added to `plan`.
   */
  private isSingular(reader: FieldReader, zones: SingularZone[], regular: Quantity, plan: RefinementPlan): boolean {
    const { mesh } = reader.solution;
    const { target, sign } = this;
    if (isMagnitude(this.field, this.context.problem.physics.componentCount)) return sign > 0;
    const upperLimit = sign * regular.value + (regular.uncertainty ?? 0);
    /** The factor by which the elements at the point are too large to resolve the innermost circle. */
    const coarseness = ({ vertex, radius }: SingularZone): number =>
      (ELEMENTS_PER_RADIUS * tipSize(mesh, vertex)) / (radius * Math.min(...INNER_CIRCLE_RADII));
    const exceedsRegular = (zone: SingularZone): boolean => {
      const circles = INNER_CIRCLE_RADII.map((share) =>
        valuesOnCircle(reader, target, sign, zone.at, share * zone.radius),
      );
      const pairs = circles.flat().filter((pair) => pair !== undefined);
      if (pairs.some(([first, second]) => Math.min(first, second) - Math.abs(first - second) > upperLimit)) return true;
      // Where the field has a different limit in each direction, the errors of both models can look like a slight rise.
      const noise = Math.max(noiseLevel(reader), ...pairs.map(([first, second]) => Math.abs(first - second) / 2));
      return coarseness(zone) <= 1 && growsWithoutBound(circles, noise);
    };
    if (zones.length > MAX_EXAMINED_POINTS || zones.some(exceedsRegular)) return true;
    const unresolved = zones.filter((zone) => coarseness(zone) > 1);
    for (const zone of unresolved) gradeTowardsVertex(plan, zone.vertex, coarseness(zone));
    return unresolved.length > 0;
  }
}
