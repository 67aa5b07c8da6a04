// The tractions of the equilibrium solution on the sides of the mesh.
import { add, scale, subtract, type Point } from '../../../../app/geometry/vector';
import { locationOnSide } from '../../../mesh/locate';
import { Side, type SidePoint, type SideSample } from '../../../mesh/side';
import type { EquilibriumResult } from '../equilibrium/model';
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

/** The external force per length that is in equilibrium with the elements and bars at a point of a side. */
export function sideForce(pair: EquilibriumResult, side: number, point: SidePoint): Point {
  const { equilibriumModel, equilibrium } = pair;
  const { mesh, bars } = equilibriumModel;
  const force = mesh
    .elementsAt(side)
    .map((element) => tractionOn(pair, element, side, point))
    .reduce(add);
  return (equilibriumModel.barsAt.get(side) ?? []).reduce(
    (sum, bar) => add(sum, bars.lineLoad(bar, equilibrium.barForces, point)),
    force,
  );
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

/**
 * The force per length at a point of an edge that the loads, springs and mean conditions do not account for. It is a
 * reaction in a constrained direction, and a residual in a free direction.
 */
export function excessForce(pair: EquilibriumResult, side: number, edge: number, point: SidePoint): Point {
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
  return subtract(sideForce(pair, side, point), forces.reduce(add, loading.forceAt(edge, point)));
}

/** The quadrature points with which the models integrated the load on a side. */
export function loadSamples({ loading, setup }: EquilibriumResult, side: number): SideSample[] {
  return loading.sides.get(side)?.samples ?? new Side(loading.mesh, side).samples(setup.degree + 1);
}
