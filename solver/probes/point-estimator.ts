import { assert } from '../../app/errors';
import type { Part } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { clamp, distance, type Point } from '../../app/geometry/vector';
import { isSameSection } from '../../app/model/problem';
import type { Quantity } from '../../app/result/summary';
import { planNarrowing } from '../adaptivity/marking';
import { spansPlane } from '../mesh/corners';
import { locate, type MeshLocation } from '../mesh/locate';
import { memoised, type Mesh } from '../mesh/mesh';
import { shrinkTip, type RefinementPlan } from '../mesh/refine';
import { estimate, type GaugeContext } from './evaluator';
import { cornersOf, fieldScale, scaleFor, spreadOver, surroundings } from './patch';
import type { FieldReader } from './field-reader';
import { activeDiscs } from './singular-zones';

/** The exact value is taken to be within this many times the two models' difference. */
export const MARGIN = 1.5;
/**
 * At a corner of the part, even a field that is bounded can have a cusp, which both models round off alike. Their
 * difference then shows less of the error.
 */
const CORNER_MARGIN = 3 * MARGIN;
/** A difference between elements counts as a jump if it is this many times that between the models. */
const JUMP = 5;
/** A spread that falls by less than this factor in a pass is taken to fall by as much. */
const SLOWEST_FALL = 0.6;
/** A reading aims at this share of the tolerance, since a peak is what an engineer acts on. */
const STRICTNESS = 0.5;

const cornersOfPart = memoised((part: Part): Set<number> => {
  const tangents = part.vertices.map((): Point[] => []);
  for (const { curve, from, to } of part.edges)
    [from, to].forEach((vertex, t) => tangents[vertex].push(tangent(curve, t)));
  return new Set([...tangents.keys()].filter((vertex) => spansPlane(tangents[vertex])));
});

/** The margin for a reading anywhere in an element. */
export const marginIn = (mesh: Mesh, element: number): number =>
  cornersOf(mesh, element).some((point) => cornersOfPart(mesh.part).has(point)) ? CORNER_MARGIN : MARGIN;

/** The uncertainty that is small enough for a value. It is never so small that only rounding is above it. */
export function goalFor({ problem }: GaugeContext, reader: FieldReader, value: number): number {
  if (reader.field.derivative && reader.solution.isStressFree) return Infinity;
  return STRICTNESS * problem.tolerance * scaleFor(reader, value) + 1e-10 * Math.abs(value);
}

/** One bisection divides a pointwise error by about 2^(p / 2). */
export const bisectionsFor = (excess: number, degree: number): number =>
  clamp(Math.ceil((2 * Math.log2(excess)) / degree), 2, 4);

/**
 * An element at a singular point cannot show how the field rises inside it. This is the rise from the element's far
 * side to a point so many times closer, in units of the field's slope against ln r at the far side.
 */
export function unresolvedRise(closeness: number, exponent: number): number {
  const power = Math.max(1 - exponent, 1e-3);
  return Math.max(0, (closeness ** power - 1) / power);
}

/** Estimates a field at a point, pass after pass, and asks for refinement there until it is certain enough. */
export class PointHistory {
  /** How many times refining at the point has failed to bring the models together. */
  private stalls = 0;
  private last?: { value: number; spread: number; size: number };

  constructor(private readonly context: GaugeContext) {}

  /** Where the field jumps, `side` is an element on the side that is wanted; otherwise it is that with the larger value. */
  read(reader: FieldReader, at: Point, plan: RefinementPlan, side?: number): Quantity {
    const { mesh, error } = reader.solution;
    const { degree, problem } = this.context;
    const readings = locate(mesh, at).map((location) => ({ ...location, value: reader.at(location)[0] }));
    assert(readings.length, 'a probe lies in the mesh');
    const chosen =
      readings.find(({ element }) => element === side) ??
      readings.reduce((most, reading) => (Math.abs(reading.value) > Math.abs(most.value) ? reading : most));
    // It jumps between materials, and across a crack, a line load or the edge of a heated region. There it differs
    // from one element to the next by far more than the two models do.
    const isLike = ({ element }: MeshLocation): boolean =>
      isSameSection(problem, mesh.faces[element], mesh.faces[chosen.element]);
    const jump =
      JUMP *
        spreadOver(
          reader,
          readings.map(({ element }) => element),
        ) +
      1e-6 * fieldScale(reader);
    const own = readings.filter(
      (reading) => (isLike(reading) || !reader.field.derivative) && Math.abs(reading.value - chosen.value) <= jump,
    );
    const elements = [...new Set(own.map(({ element }) => element))];
    // The cells along the boundary carry its tractions exactly.
    const outer = own.filter(
      ({ element, cell }) => mesh.elementsAt(mesh.elementSides[3 * element + cell]).length === 1,
    );
    const best = outer.length ? outer : own;
    const value = best.reduce((sum, reading) => sum + reading.value, 0) / best.length;
    const scatter = Math.max(...own.map((reading) => Math.abs(reading.value - value)));
    const spread = Math.max(scatter, spreadOver(reader, elements));
    const size = Math.max(...elements.map((element) => mesh.diameter(element)));
    const goal = goalFor(this.context, reader, value);

    // If the error falls from pass to pass as the spread does, the changes still to come are a geometric series.
    const { last } = this;
    const change = last ? Math.abs(value - last.value) : 0;
    const ratio = last?.spread ? Math.min(SLOWEST_FALL, spread / last.spread) : 0;
    const margin = Math.max(...elements.map((element) => marginIn(mesh, element)));
    const rounding = 1e-11 * Math.max(Math.abs(value), fieldScale(reader));
    let uncertainty = Math.max(margin * spread, (MARGIN * change * ratio) / (1 - ratio)) + rounding;
    uncertainty += reader.field.derivative
      ? error ** 2 * scaleFor(reader, value)
      : this.pollution(reader, own[0], elements, value, plan);
    const poles = activeDiscs(this.context, reader, new Set(elements.flatMap((element) => cornersOf(mesh, element))));
    for (const pole of poles) {
      const closeness = size / distance(at, pole.at);
      if (size / closeness <= 4 * mesh.part.tolerance) continue;
      const doubt = MARGIN * spread * unresolvedRise(closeness, pole.exponent);
      if (MARGIN * spread + doubt > goal) shrinkTip(plan, pole.vertex, 4 * Math.max(1, closeness));
      uncertainty += doubt;
    }
    if (last && !poles.length && size < 0.6 * last.size) this.stalls += Number(spread > 0.7 * last.spread);
    this.last = { value, spread, size };

    const excess = (margin * spread) / goal;
    if (excess > 1 && this.stalls < 2 && !poles.length) {
      const bisections = bisectionsFor(excess, degree);
      const wanted = (element: number, count: number): number =>
        (plan.bisections[element] = Math.max(plan.bisections[element], count));
      for (const element of surroundings(mesh, elements)) wanted(element, bisections - 2);
      for (const element of elements) wanted(element, bisections);
    }
    const face = mesh.faces[chosen.element];
    const which = readings.some(({ element }) => mesh.faces[element] !== face)
      ? `in "${mesh.part.faces[face].name}"`
      : 'with the larger value';
    return {
      ...estimate(value, uncertainty),
      ...(own.length < readings.length && { reason: `it jumps here; this is the side ${which}` }),
    };
  }

  /**
   * A displacement or a temperature gathers error from all over the part, which the elements round the point cannot
   * show. That shifts the whole patch of them, and an adjoint bounds the shift.
   */
  private pollution(
    reader: FieldReader,
    location: MeshLocation,
    elements: number[],
    value: number,
    plan: RefinementPlan,
  ): number {
    const { solution } = reader;
    const { degree, singular, problem } = this.context;
    // An adjoint is not worth its cost on a mesh that is to be refined anyway.
    const isPassing = solution.error > problem.tolerance && problem.model.mesh.adapt !== false;
    const patch = isPassing ? undefined : solution.patchError?.(elements, reader.directionAt(location));
    if (!patch) return solution.error * scaleFor(reader, value);
    const excess = patch.error / goalFor(this.context, reader, value);
    if (excess > 1) planNarrowing(plan, solution.mesh, patch.shares, excess, degree, singular);
    return patch.error;
  }
}
