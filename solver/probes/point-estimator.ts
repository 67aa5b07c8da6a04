// The value of a field at a point, with an uncertainty. The uncertainty is the sum of three parts. The local error
// comes from the discrepancy between the two models. The pollution error comes from the rest of the mesh. The third
// part is the rise of the field that elements at a singular point cannot represent. See "Estimates" in docs/theory.md.
import { assert } from '../../app/errors';
import { distance, type Point } from '../../app/geometry/vector';
import { isSameSection } from '../../app/model/resolved';
import type { Quantity } from '../../app/result/summary';
import { planNarrowing } from '../adaptivity/marking';
import { locate, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { gradeTowardsVertex, requestBisections, type RefinementPlan } from '../mesh/refine';
import { coincidenceDistance } from '../singularities/coincidence';
import { discrepancyOver } from './discrepancy';
import type { ProbeContext } from './evaluator';
import type { FieldReader } from './field-reader';
import { errorScale, fieldScale, noiseLevel } from './field-scale';
import { cornersOf, withNeighbours } from './patch';
import { singularZones } from './singular-zones';
import {
  bisectionsFor,
  DISCREPANCY_FACTOR,
  discrepancyFactorIn,
  estimate,
  RELATIVE_ROUNDING,
  uncertaintyGoal,
  unresolvedRise,
} from './uncertainty';

/**
 * A difference between neighbouring elements is a discontinuity of the exact field if it exceeds this factor times the
 * discrepancy. With a much smaller factor, the ordinary error of the elements would be reported as a discontinuity.
 */
const DISCONTINUITY_FACTOR = 5;
/**
 * The upper limit on q = (discrepancy of this pass) / (discrepancy of the previous pass). It keeps the sum q / (1 − q)
 * small and finite.
 */
const MAX_CONVERGENCE_RATIO = 0.6;
/**
 * Limits on the ratio of a value in this pass to its value in the previous pass. A pass has stalled if the ratio of the
 * element diameters is below `size`, but the ratio of the discrepancies is above `discrepancy`. In a smooth field the
 * discrepancy would fall at least as fast as the diameter.
 */
const STALL_RATIOS = { size: 0.6, discrepancy: 0.7 };
/** The number of stalled passes after which refinement at the point stops. A single one can happen by chance. */
const MAX_STALLS = 2;
/** How many fewer bisections the neighbours of a refined element get. They are then about twice its size. */
const NEIGHBOUR_BISECTION_DEFICIT = 2;
/** The elements at a singular point are refined to the size (distance from that point to the probe) / this ratio. */
const DISTANCE_TO_SIZE_RATIO = 4;

/** The equilibrium model's value in one of the cells that contain the point. */
interface CellValue extends MeshLocation {
  value: number;
}

/** What one pass found at the point. */
interface PassRecord {
  value: number;
  discrepancy: number;
  /** The diameter of the largest element at the point. */
  size: number;
}

/** The mean of some cells' values. Cells on the boundary are preferred, because they satisfy its tractions exactly. */
function representativeValue(mesh: Mesh, cells: CellValue[]): number {
  const onBoundary = cells.filter(
    ({ element, cell }) => mesh.elementsAt(mesh.elementSides[3 * element + cell]).length === 1,
  );
  const used = onBoundary.length ? onBoundary : cells;
  return used.reduce((sum, { value }) => sum + value, 0) / used.length;
}

/** The remark that tells the user on which side of a discontinuity the value was taken. */
function discontinuityRemark(mesh: Mesh, cells: CellValue[], chosen: CellValue): string {
  const face = mesh.faces[chosen.element];
  const which = cells.some(({ element }) => mesh.faces[element] !== face)
    ? `in "${mesh.part.faces[face].name}"`
    : 'with the larger value';
  return `it jumps here; this is the side ${which}`;
}

/**
 * Estimates a field at one point on each mesh in turn, and asks for refinement until the uncertainty meets its goal.
 */
export class PointEstimator {
  private stalls = 0;
  private last?: PassRecord;

  constructor(private readonly context: ProbeContext) {}

  /**
   * Where the field is discontinuous, the value is taken on the side of `preferredElement`. Without that argument, it
   * is taken on the side with the larger magnitude.
   */
  read(reader: FieldReader, at: Point, plan: RefinementPlan, preferredElement?: number): Quantity {
    const { mesh, error } = reader.solution;
    const cells = locate(mesh, at).map((location) => ({ ...location, value: reader.at(location)[0] }));
    assert(cells.length, 'a probe lies in the mesh');
    const chosen =
      cells.find(({ element }) => element === preferredElement) ??
      cells.reduce((most, cell) => (Math.abs(cell.value) > Math.abs(most.value) ? cell : most));
    const sameSide = this.cellsOnSameSide(reader, cells, chosen);
    const elements = [...new Set(sameSide.map(({ element }) => element))];

    const value = representativeValue(mesh, sameSide);
    const scatter = Math.max(...sameSide.map((cell) => Math.abs(cell.value - value)));
    const discrepancy = Math.max(scatter, discrepancyOver(reader, elements));
    const size = Math.max(...elements.map((element) => mesh.diameter(element)));
    const goal = uncertaintyGoal(this.context, reader, value);

    const localError = Math.max(...elements.map((element) => discrepancyFactorIn(mesh, element))) * discrepancy;
    const rounding = RELATIVE_ROUNDING * Math.max(Math.abs(value), fieldScale(reader));
    let uncertainty = Math.max(localError, this.remainingChange(value, discrepancy)) + rounding;
    uncertainty += reader.field.derivative
      ? error ** 2 * errorScale(reader, value)
      : this.pollutionError(reader, sameSide[0], elements, value, plan);

    const corners = new Set(elements.flatMap((element) => cornersOf(mesh, element)));
    const zones = singularZones(this.context, reader, corners);
    for (const zone of zones) {
      const closeness = size / distance(at, zone.at);
      // No refinement can help a probe that lies on the singular point itself.
      if (size / closeness <= coincidenceDistance(mesh.part)) continue;
      const unresolved = DISCREPANCY_FACTOR * discrepancy * unresolvedRise(closeness, zone.exponent);
      if (DISCREPANCY_FACTOR * discrepancy + unresolved > goal)
        gradeTowardsVertex(plan, zone.vertex, DISTANCE_TO_SIZE_RATIO * Math.max(1, closeness));
      uncertainty += unresolved;
    }

    const current = { value, discrepancy, size };
    if (!zones.length) {
      if (this.hasStalled(current)) this.stalls++;
      const excess = localError / goal;
      if (excess > 1 && this.stalls < MAX_STALLS) this.refine(mesh, elements, excess, plan);
    }
    this.last = current;
    return {
      ...estimate(value, uncertainty),
      ...(sameSide.length < cells.length && { reason: discontinuityRemark(mesh, cells, chosen) }),
    };
  }

  /**
   * The cells that no discontinuity separates from the chosen cell. A field can be discontinuous between materials, and
   * across a crack, a line load or the edge of a heated region. It then differs between elements by far more than it
   * differs between the two models.
   */
  private cellsOnSameSide(reader: FieldReader, cells: CellValue[], chosen: CellValue): CellValue[] {
    const { faces } = reader.solution.mesh;
    const elements = cells.map(({ element }) => element);
    const threshold = DISCONTINUITY_FACTOR * discrepancyOver(reader, elements) + noiseLevel(reader);
    return cells.filter(
      ({ element, value }) =>
        (isSameSection(this.context.problem, faces[element], faces[chosen.element]) || !reader.field.derivative) &&
        Math.abs(value - chosen.value) <= threshold,
    );
  }

  /**
   * How much the value may still change with further refinement. If the error falls from pass to pass as the
   * discrepancy does, the future changes form a geometric series that starts from the latest change.
   */
  private remainingChange(value: number, discrepancy: number): number {
    const { last } = this;
    const change = last ? Math.abs(value - last.value) : 0;
    const ratio = last?.discrepancy ? Math.min(MAX_CONVERGENCE_RATIO, discrepancy / last.discrepancy) : 0;
    return (DISCREPANCY_FACTOR * change * ratio) / (1 - ratio);
  }

  private hasStalled({ size, discrepancy }: PassRecord): boolean {
    const { last } = this;
    return (
      last !== undefined &&
      size < STALL_RATIOS.size * last.size &&
      discrepancy > STALL_RATIOS.discrepancy * last.discrepancy
    );
  }

  private refine(mesh: Mesh, elements: number[], excess: number, plan: RefinementPlan): void {
    const count = bisectionsFor(excess, this.context.degree);
    for (const element of withNeighbours(mesh, elements))
      requestBisections(plan, element, count - NEIGHBOUR_BISECTION_DEFICIT);
    for (const element of elements) requestBisections(plan, element, count);
  }

  /**
   * Errors everywhere in the part contribute to the error of a displacement or a temperature. They shift all elements
   * at the point together, so the local discrepancy does not show them. An adjoint solution bounds this shift.
   */
  private pollutionError(
    reader: FieldReader,
    location: MeshLocation,
    elements: number[],
    value: number,
    plan: RefinementPlan,
  ): number {
    const { solution } = reader;
    const { degree, singular, problem } = this.context;
    // An adjoint solution is expensive, so it is skipped on a mesh that will be refined anyway.
    const willBeRefined = solution.error > problem.tolerance && problem.model.mesh.adapt !== false;
    const patch = willBeRefined ? undefined : solution.patchError?.(elements, reader.directionAt(location));
    if (!patch) return solution.error * errorScale(reader, value);
    const excess = patch.error / uncertaintyGoal(this.context, reader, value);
    if (excess > 1) planNarrowing(plan, solution.mesh, patch.shares, excess, degree, singular);
    return patch.error;
  }
}
