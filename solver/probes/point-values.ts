// The value of a field at a point: for a point probe, and for any points that are asked for after the solve.
import { assert } from '../../app/errors';
import { distance, type Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import { addReason, type PointValue } from '../../app/result/point-value';
import type { Quantity, Resultant } from '../../app/result/summary';
import type { Field } from '../fem/field';
import { TriangleField } from '../fem/triangle-field';
import { locate } from '../mesh/locate';
import { emptyPlan, type RefinementPlan } from '../mesh/refine';
import { coincidenceDistance } from '../singularities/coincidence';
import { isInBoundaryLayer } from './boundary-layers';
import type { ProbeContext } from './evaluator';
import { PointEstimator } from './point-estimator';
import { FieldReader, type Reading } from './field-reader';
import { singularZones } from './singular-zones';
import type { TriangleSolution } from './solution';

/** What the estimate of a point value needs to know about one load case or mode. */
export interface SolvedState {
  fields: readonly Field[];
  /** The relative error in the energy norm. */
  error: number;
  /** Whether the exact stresses may all be zero. */
  isStressFree?: boolean;
  /** The reactions decide whether some singular points are excited. */
  reactions?: Map<string, Resultant>;
}

/** The estimate at a point. The result also says whether the point is a singular point or is near one. */
export function pointQuantity(
  context: ProbeContext,
  estimator: PointEstimator,
  reader: FieldReader,
  at: Point,
  plan: RefinementPlan,
): Quantity {
  const { part } = context.problem;
  const nearVertices = [...context.singular].flatMap(([vertex, { radius }]) =>
    distance(part.vertices[vertex].at, at) < radius ? vertex : [],
  );
  const quantity = estimator.read(reader, at, plan);
  const zones = singularZones(context, reader, nearVertices);
  if (zones.some((zone) => distance(zone.at, at) <= coincidenceDistance(part)))
    return { ...quantity, singular: true, at };
  return zones.length ? { reason: 'so near a singular point that extremes leave it out', ...quantity } : quantity;
}

/**
 * The values of both models in the cell that agrees best with `value`. They are then from the same side of any
 * discontinuity as `value`.
 */
function closestReading(reader: FieldReader, at: Point, value: number): Reading {
  return locate(reader.solution.mesh, at)
    .map((location) => reader.at(location))
    .reduce((best, reading) => (Math.abs(reading[0] - value) < Math.abs(best[0] - value) ? reading : best));
}

/**
 * Reads a field at points of the part, as a point probe does on its first mesh. A probe solves an adjoint problem to
 * bound the pollution error of a displacement. That would cost a solve for each point, so here the pollution error is
 * taken from the error in the energy norm, which gives a larger uncertainty.
 */
export function pointValues(
  context: ProbeContext,
  { fields, error, isStressFree = false, reactions = new Map() }: SolvedState,
  field: FieldDescription,
  points: readonly Point[],
): PointValue[] {
  const [first] = fields;
  assert(first instanceof TriangleField, 'point values are read on triangles');
  const { mesh } = first;
  // A point estimate reads no other part of a static solution, so a mode can be used in its place.
  const solution = { mesh, fields, error, isStressFree, reactions } as TriangleSolution;
  const reader = new FieldReader(solution, field, context.problem.physics);
  // The mesh is final, so the refinement that the estimates ask for is not carried out.
  const unusedPlan = emptyPlan(mesh);
  return points.map((at) => {
    const { uncertainty, ...quantity } = pointQuantity(context, new PointEstimator(context), reader, at, unusedPlan);
    assert(uncertainty !== undefined, 'a point value has an uncertainty');
    const [equilibrium, displacement] = closestReading(reader, at, quantity.value);
    const value: PointValue = { ...quantity, uncertainty, at: [...at], equilibrium };
    if (fields.length > 1) value.displacement = displacement;
    if (isInBoundaryLayer(context.problem, field, at))
      addReason(value, 'in the boundary layer of a free edge, so the error may exceed the uncertainty');
    return value;
  });
}
