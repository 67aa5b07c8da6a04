// Stresses that make the equilibrium solution balance the loads at every point. On a side with the residual force r(s),
// they come from an Airy function φ with the gradient (∫ r_y, −∫ r_x) there. The rest of a body force is bounded by
// Korn's inequality. docs/theory.md has the proofs.
import { cross, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import { withGradient, type Components } from '../../../corrections/boundary-data';
import type { SampledSide } from '../../../fem/side-quadrature';
import { Extension } from '../../../corrections/extension';
import { kornTraceConstant } from '../../../corrections/korn';
import {
  ResidualMap,
  addResidualNorms,
  type ResidualCarrier,
  sampledSide,
  type Direction,
} from '../../../corrections/side-residual';
import { DXX, DXY, DYY, type DifferentialOperator } from '../../../fem/differential-operator';
import { scaledVector } from '../../../linalg/vectors';
import { mappingsOf } from '../../../mesh/element-mapping';
import { memoised, type Mesh } from '../../../mesh/mesh';
import type { SideSample } from '../../../mesh/side';
import type { EquilibriumModel, EquilibriumResult } from '../equilibrium/model';
import type { EdgeCondition } from '../problem/boundary-conditions';
import type { PlaneProblem } from '../problem/setup';
import { excessForces } from './tractions';

/** σxx, σyy and σxy of an Airy function. */
export const AIRY_STRESSES: DifferentialOperator[] = [[[0, DYY, 1]], [[0, DXX, 1]], [[0, DXY, -1]]];

/** The x and y components of a vector at the points of a side. */
export function vectorsAlong(side: SampledSide, f: (sample: SideSample, i: number) => Point): Components {
  const { samples } = side;
  const x = new Float64Array(samples.length);
  const y = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const vector = f(samples[i], i);
    x[i] = vector[0];
    y[i] = vector[1];
  }
  return [x, y];
}

/** The constrained directions at a point of an edge, followed by free ones, so that there are two. */
export function directionsAt(conditions: readonly EdgeCondition[], tangent: Point): [Point, Point] {
  const [first = tangent, second = leftNormal(first)] = conditions.map(({ direction }) => direction(tangent));
  return [first, second];
}

/** The vector that has the scalar product 1 with one of two directions, and 0 with the other. */
export function dualOf(directions: [Point, Point], index: number): Point {
  const other = directions[1 - index];
  return scale(leftNormal(other), 1 / cross(other, directions[index]));
}

const knownShapes = memoised(({ basis }: EquilibriumModel) =>
  memoised((side: SampledSide): Components[] => {
    const functions = side.samples.map((sample) => basis.shapeFunctions(sample));
    return functions[0].map((_, dof) => vectorsAlong(side, (_, i) => functions[i][dof]));
  }),
);

export const sideShapesOf = (model: EquilibriumModel, side: SampledSide): Components[] => knownShapes(model)(side);

function newResidualMap(
  model: EquilibriumModel,
  { boundaryConditions, degree }: PlaneProblem,
  side: SampledSide,
): ResidualMap | undefined {
  const conditions = boundaryConditions.byEdge[model.mesh.segments.get(side.index)?.edge ?? -1];
  if (conditions.length > 1 && conditions.every(({ tie }) => tie === undefined)) return undefined;
  const shapes = sideShapesOf(model, side);
  const pairs = side.samples.map(({ tangent }) => directionsAt(conditions, conditions.length ? tangent : [1, 0]));
  const directions = [0, 1].map((index): Direction => ({
    vectors: vectorsAlong(side, (_, i) => pairs[i][index]),
    duals: vectorsAlong(side, (_, i) => dualOf(pairs[i], index)),
    count: degree + 1,
    isConstrained: index < conditions.length,
  }));
  // The first four shape functions span the rigid motions, and a stretch.
  return new ResidualMap(side.grid, shapes, directions, shapes.slice(0, 4));
}

const knownMaps = memoised<EquilibriumModel, Map<SampledSide, ResidualMap | undefined>>(() => new Map());

/** The map from excess forces to residuals on a side. It is absent if the supports can take any force. */
export function residualMapOn(
  model: EquilibriumModel,
  setup: PlaneProblem,
  side: SampledSide,
): ResidualMap | undefined {
  const known = knownMaps(model);
  if (!known.has(side)) known.set(side, newResidualMap(model, setup, side));
  return known.get(side);
}

/** The Airy function in one element whose tractions are minus a residual, if the element is on the left of the side. */
export function airyCorrection(
  mesh: Mesh,
  setup: PlaneProblem,
  element: number,
  side: SampledSide,
  [x, y]: Components,
): Extension {
  const gradient = [side.grid.integral(y), scaledVector(side.grid.integral(x), -1)] as const;
  const correction = { fields: [withGradient(side, gradient)], components: AIRY_STRESSES };
  const { compliance } = setup.elasticity[mesh.faces[element]];
  return new Extension(mesh, element, side, correction, compliance, setup.degree + 1);
}

/** `kornTraceConstant`, with the energy norm of the element in place of the norm of its strain. */
export function planeTraceConstant(
  mesh: Mesh,
  { elasticity }: PlaneProblem,
  element: number,
  side: number,
  degree: number,
): number {
  const constant = kornTraceConstant(mappingsOf(mesh)[element], mesh.localSide(element, side), degree);
  return constant / Math.sqrt(elasticity[mesh.faces[element]].leastStiffness);
}

/** The residual on a side, per unit of s. Returns undefined if the stresses balance the loads there exactly. */
export function residualOn(
  pair: EquilibriumResult,
  index: number,
): { side: SampledSide; residual: Components } | undefined {
  const { setup, loading, equilibriumModel } = pair;
  const chordOffset = loading.mesh.segments.get(index)?.chordOffset;
  const loads = loading.sides.get(index)?.loads ?? [];
  if (!chordOffset && loads.every(({ degree }) => degree <= setup.degree)) return undefined;
  const side = sampledSide(loading.mesh, index, setup.degree, loads);
  const residual = residualMapOn(equilibriumModel, setup, side)?.residualOf(excessForces(pair, side));
  return residual && { side, residual };
}

/** For each element, the energy norm of the stresses that carry the residuals on its sides. */
export function sideResidualNorms(pair: EquilibriumResult): Float64Array {
  const { mesh } = pair.loading;
  const norms = new Float64Array(mesh.elementCount);
  for (const index of mesh.segments.keys()) {
    const found = residualOn(pair, index);
    if (!found) continue;
    const carrierOf = (element: number): ResidualCarrier => ({
      normOf: (side, residual) => airyCorrection(mesh, pair.setup, element, side, residual).norm,
      normOfRest: (rests, degree) =>
        Math.hypot(...rests) * planeTraceConstant(mesh, pair.setup, element, index, degree),
    });
    addResidualNorms(mesh, found.side, found.residual, carrierOf, norms);
  }
  return norms;
}
