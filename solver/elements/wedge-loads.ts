// The boundary conditions and loads at a vertex of the part, in the form that the analysis of singularities needs.
import type { Point } from '../../app/geometry/vector';
import { sumOf } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import type { Fan } from '../mesh/topology';
import { justInside, slopeFrom, type WedgeLoad } from '../singularities/logarithm';
import { fanWedge } from '../singularities/wedge';
import type { EdgeEnd, Wedge } from '../singularities/wedge-elements';
import { hasDirichlet, type RobinCondition } from './boundary-conditions';
import type { ScalarLoading } from './loading';
import type { ScalarProblem } from './setup';

/** A line load counts as zero at the end of an edge if it is below this fraction of its value at the middle. */
const NEGLIGIBLE_END_LOAD = 1e-5;
/**
 * An ambient and a prescribed temperature count as equal if their relative difference is below this value, which allows
 * only for rounding error.
 */
const TEMPERATURE_TOLERANCE = 1e-9;

/**
 * The wedge at a vertex for the equation div (k ∇u) = 0 of the primary field. `stiffnessOf` gives k, which is 2 by 2.
 */
export const scalarWedge = (
  mesh: Mesh,
  setup: ScalarProblem,
  fan: Fan,
  stiffnessOf: (face: number) => Float64Array,
): Wedge => fanWedge(mesh, fan, stiffnessOf, (edge) => (hasDirichlet(setup, edge, 0) ? [[1, 0]] : []));

/** The load per length on one trace at the end of an edge. Returns 0 if the load is negligible there. */
export function lineLoadAt({ problem }: ScalarProblem, { lines }: ScalarLoading, end: EdgeEnd, trace: number): number {
  const { edge } = end;
  const loads = lines.filter((line) => line.edge === edge && line.trace === trace);
  const loadAt = (t: number): number =>
    sumOf(loads.map(({ density }) => density(problem.part.edges[edge].curve.at(t))));
  const atEnd = loadAt(justInside(end));
  return Math.abs(atEnd) > NEGLIGIBLE_END_LOAD * Math.abs(loadAt(0.5)) ? atEnd : 0;
}

/**
 * What one loading applies at a vertex: line loads, convection from the ambient temperatures, and prescribed values.
 */
export function appliedWedgeLoad(setup: ScalarProblem, loading: ScalarLoading, at: Point, ends: EdgeEnd[]): WedgeLoad {
  const { problem, dirichletEdges, robinConditions } = setup;
  const prescribedAt = (edge: number, point: Point): number =>
    loading.prescribed.get(dirichletEdges[edge][0] ?? '')?.field(point)[0] ?? 0;
  const dirichletEnd = ends.find(({ edge }) => hasDirichlet(setup, edge, 0));
  const atVertex = dirichletEnd ? prescribedAt(dirichletEnd.edge, at) : 0;
  const convectedFlows = (edge: number): number[] =>
    robinConditions
      .filter((robin) => robin.edge === edge && !robin.isContact)
      .map(({ name, conductance }) => {
        const difference = (loading.ambients.get(name)?.at(at) ?? 0) - atVertex;
        return Math.abs(difference) > TEMPERATURE_TOLERANCE * Math.abs(atVertex) ? conductance * difference : 0;
      });
  return {
    force: (end) => [lineLoadAt(setup, loading, end, 0) + sumOf(convectedFlows(end.edge))],
    slopes(end) {
      const { curve } = problem.part.edges[end.edge];
      return [slopeFrom(curve, end, (t) => prescribedAt(end.edge, curve.at(t)))];
    },
  };
}

/**
 * The flows at a vertex that depend on the solution, each for a unit difference of temperature. One is the flow through
 * the contacts. The other is the convection, unless a Dirichlet condition fixes the temperature of the vertex.
 */
export function robinWedgeLoads(setup: ScalarProblem, ends: EdgeEnd[]): WedgeLoad[] {
  const { edges } = setup.problem.part;
  const flowThrough = (conditions: RobinCondition[]): WedgeLoad => ({
    force: ({ edge }) => [
      sumOf(
        conditions
          .filter((robin) => [edge, edges[edge].twin].includes(robin.edge))
          .map((robin) => (robin.edge === edge ? robin.conductance : -robin.conductance)),
      ),
    ],
  });
  const contact = flowThrough(setup.robinConditions.filter(({ isContact }) => isContact));
  const convection = flowThrough(setup.robinConditions.filter(({ isContact }) => !isContact));
  return ends.some(({ edge }) => hasDirichlet(setup, edge, 0)) ? [contact] : [contact, convection];
}
