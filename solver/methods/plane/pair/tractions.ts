// The tractions of the equilibrium solution on the sides of the mesh.
import { add, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { Components } from '../../../corrections/boundary-data';
import type { SampledSide } from '../../../fem/side-quadrature';
import { matrixProduct, rowsOf, transposed } from '../../../linalg/dense-matrices';
import { addScaled } from '../../../linalg/vectors';
import { memoised, type Mesh } from '../../../mesh/mesh';
import { locationOnSide, type MeshLocation } from '../../../mesh/locate';
import { Side, type SidePoint, type SideSample } from '../../../mesh/side';
import { orthogonal } from '../../../polynomials/orthogonal';
import type { EquilibriumModel, EquilibriumResult } from '../equilibrium/model';
import { displacementOnSide } from '../problem/side-basis';
import { springForce, relativeDisplacement } from '../problem/springs';

const stress = new Float64Array(3);

/** The traction σ·n of an element's equilibrium stresses at a point of one of its sides, as a force per length. */
export function tractionOn(
  { equilibriumModel, equilibrium }: EquilibriumResult,
  element: number,
  side: number,
  point: SidePoint,
): Point {
  const { mesh } = equilibriumModel;
  equilibriumModel.stressAt(equilibrium, locationOnSide(mesh, element, side, point.s), stress, 0);
  const [x, y] = scale([point.tangent[1], -point.tangent[0]], mesh.sideElements[2 * side] === element ? 1 : -1);
  return [stress[0] * x + stress[2] * y, stress[2] * x + stress[1] * y];
}

/**
 * The matrix that gives an element's force per unit of s on a side from the coefficients of its stresses, by component and
 * polynomial. It has a row for each coefficient, which holds the x forces at all points and then the y forces.
 */
function newTractionMatrix(
  mesh: Mesh,
  element: number,
  side: SampledSide,
  terms: number,
  evaluate: (location: MeshLocation, values: Float64Array) => void,
): Float64Array {
  const { length } = side.samples;
  const sign = mesh.sideElements[2 * side.index] === element ? 1 : -1;
  const matrix = new Float64Array(3 * terms * 2 * length);
  const values = new Float64Array(terms);
  const block = 2 * terms * length;
  side.samples.forEach(({ s, tangent, speed }, point) => {
    evaluate(locationOnSide(mesh, element, side.index, s), values);
    for (let i = 0, at = point; i < terms; i++, at += 2 * length) {
      matrix[at] = matrix[2 * block + length + at] = sign * speed * tangent[1] * values[i];
      matrix[block + length + at] = matrix[2 * block + at] = -sign * speed * tangent[0] * values[i];
    }
  });
  return matrix;
}

/** For each element at a side, the matrices for its own stresses and for a particular solution. */
const knownMatrices = memoised((model: EquilibriumModel) =>
  memoised(
    (side: SampledSide) =>
      new Map<number, { own?: Float64Array; particular?: Float64Array }>(
        model.mesh.elementsAt(side.index).map((element) => [element, {}]),
      ),
  ),
);

/** That matrix for the stress coefficients of the cell along the side. */
export function tractionMatrix(model: EquilibriumModel, element: number, side: SampledSide): Float64Array {
  const known = knownMatrices(model)(side).get(element) ?? {};
  const { space } = model.elements[element];
  known.own ??= newTractionMatrix(model.mesh, element, side, space.terms, ({ cell, xi, eta }, values) =>
    space.evaluate(space.cellAt(cell), xi, eta, values),
  );
  return known.own;
}

/** The x forces and then the y forces per unit of s, of stresses that are stored like the `whole` of a `ParticularField`. */
export function particularForcesOn(
  model: EquilibriumModel,
  element: number,
  side: SampledSide,
  coefficients: Float64Array,
): Float64Array {
  const known = knownMatrices(model)(side).get(element) ?? {};
  const terms = coefficients.length / 3;
  known.particular ??= newTractionMatrix(model.mesh, element, side, terms, ({ xi, eta }, values) =>
    orthogonal(model.degree + 2, xi, eta, values),
  );
  return matrixProduct(transposed(coefficients, terms), known.particular, coefficients.length);
}

/** The load per length that the bars on a side carry. */
const barLoad = (
  { equilibriumModel: { bars, barsAt }, equilibrium }: EquilibriumResult,
  side: number,
  point: SidePoint,
): Point =>
  (barsAt.get(side) ?? []).reduce<Point>(
    (sum, bar) => add(sum, bars.lineLoad(bar, equilibrium.barForces, point)),
    [0, 0],
  );

/** The external force per length that is in equilibrium with the elements and bars at a point of a side. */
export function sideForce(pair: EquilibriumResult, side: number, point: SidePoint): Point {
  const tractions = pair.equilibriumModel.mesh
    .elementsAt(side)
    .map((element) => tractionOn(pair, element, side, point));
  return add(tractions.reduce(add), barLoad(pair, side, point));
}

/** The reactions per length of the springs and the mean conditions at a point of a side. */
export function distributedReactions(
  { setup, equilibriumModel, equilibrium }: EquilibriumResult,
  side: number,
  edge: number,
  point: SidePoint,
): { support: string; force: Point }[] {
  const { springs, means } = setup.boundaryConditions;
  const displacement = (): Point => displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, point);
  return [
    ...springs[edge].map((spring) => ({
      support: spring.support,
      force: springForce(spring, point.tangent, displacement()),
    })),
    ...means.flatMap(({ support, edges, direction }, i) =>
      edges.includes(edge) ? [{ support, force: scale(direction, equilibrium.meanReactions[i]) }] : [],
    ),
  ];
}

/** The force per length of the loads, the springs and the mean conditions at a point of an edge. */
function appliedForce(pair: EquilibriumResult, side: number, edge: number, point: SidePoint): Point {
  const { setup, loading, equilibriumModel, equilibrium } = pair;
  const stiffness = setup.boundaryConditions.elasticInterfaces.get(
    Math.min(edge, loading.mesh.part.edges[edge].twin ?? edge),
  );
  const forces = distributedReactions(pair, side, edge, point).map(({ force }) => force);
  if (stiffness) {
    const jump = relativeDisplacement(
      equilibriumModel.basis,
      equilibrium.sides,
      { side, twin: loading.mesh.twinOf(side) },
      point,
    );
    forces.push(springForce({ stiffness }, point.tangent, jump));
  }
  return forces.reduce(add, loading.forceAt(edge, point));
}

/**
 * The force per length at a point of an edge that the loads, springs and mean conditions do not account for. It is a
 * reaction in a constrained direction, and a residual in a free direction.
 */
export const excessForce = (pair: EquilibriumResult, side: number, edge: number, point: SidePoint): Point =>
  subtract(sideForce(pair, side, point), appliedForce(pair, side, edge, point));

const knownForces = memoised((pair: EquilibriumResult) => memoised((side: SampledSide) => newExcessForces(pair, side)));

/** `excessForce` at all points of a side, per unit of s. The caller must not change the values. */
export const excessForces = (pair: EquilibriumResult, side: SampledSide): Components => knownForces(pair)(side);

function newExcessForces(pair: EquilibriumResult, side: SampledSide): Components {
  const { equilibriumModel: model, equilibrium, loading, setup } = pair;
  const { mesh } = model;
  const { index, samples } = side;
  const edge = mesh.segments.get(index)?.edge ?? -1;
  const forces = new Float64Array(2 * samples.length);
  for (const element of mesh.elementsAt(index)) {
    const { space } = model.elements[element];
    const start = element * model.fieldLength + space.start(space.cellAt(mesh.localSide(element, index)), 0);
    const coefficients = equilibrium.stresses.subarray(start, start + 3 * space.terms);
    addScaled(
      forces,
      0,
      1,
      matrixProduct(coefficients, tractionMatrix(model, element, side), coefficients.length),
      0,
      forces.length,
    );
    const particular = pair.particular?.get(element);
    if (particular) addScaled(forces, 0, 1, particularForcesOn(model, element, side, particular), 0, forces.length);
  }
  const { springs, means, elasticInterfaces } = setup.boundaryConditions;
  const isBare =
    !model.barsAt.has(index) &&
    !loading.sides.get(index)?.loads.length &&
    !springs[edge].length &&
    !means.length &&
    !elasticInterfaces.size;
  for (let i = 0; !isBare && i < samples.length; i++) {
    const [x, y] = subtract(barLoad(pair, index, samples[i]), appliedForce(pair, index, edge, samples[i]));
    forces[i] += samples[i].speed * x;
    forces[samples.length + i] += samples[i].speed * y;
  }
  return rowsOf(forces, 2);
}

/** The quadrature points with which the models integrated the load on a side. */
export function loadSamples({ loading, setup }: EquilibriumResult, side: number): SideSample[] {
  return loading.sides.get(side)?.samples ?? new Side(loading.mesh, side).samples(setup.degree + 1);
}
