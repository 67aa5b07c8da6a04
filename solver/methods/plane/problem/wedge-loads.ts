// The loads on the wedge of material around a vertex, from which a logarithmic singularity is detected. Some are known
// from the loading. Others, such as the forces of springs and bars, depend on the solution.
import type { Curve } from '../../../../app/geometry/curve';
import { facesOf } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { add, dot, norm, scale, type Point } from '../../../../app/geometry/vector';
import type { Stiffener } from '../../../../app/model/resolved';
import { Constraints } from '../../../linalg/constraints';
import { nullSpace } from '../../../linalg/dense-matrices';
import { largestMagnitude } from '../../../linalg/vectors';
import { freeDirections, SLIGHT_KINK } from '../../../mesh/corners';
import { memoised } from '../../../mesh/mesh';
import { justInside, slopeFrom, type WedgeLoad } from '../../../singularities/logarithm';
import type { EdgeEnd } from '../../../singularities/wedge-elements';
import { axialRigidity } from './bars';
import type { EdgeCondition } from './boundary-conditions';
import { temperatureRiseOf, type PlaneLoading } from './loading';
import type { PlaneProblem } from './setup';
import { springForce } from './springs';

export const stiffenersOn = ({ problem }: PlaneProblem, edge: number): Stiffener[] =>
  problem.stiffeners.filter(({ edges }) => edges.includes(edge));

const rigidityOf = (stiffeners: Stiffener[]): number =>
  stiffeners.reduce((sum, stiffener) => sum + axialRigidity(stiffener), 0);

/**
 * The displacement gradients that the Dirichlet conditions of an edge prescribe at its end. A condition d·u = v, with
 * the vertex displaced by u0, requires d·∂u/∂r = ∂(v − d·u0)/∂r. That is not zero where v varies or d turns.
 */
function prescribedGradients(
  { problem, boundaryConditions }: PlaneProblem,
  end: EdgeEnd,
  vertexDisplacement: Point,
  prescribed?: PlaneLoading['prescribed'],
): number[] {
  const { curve } = problem.part.edges[end.edge];
  return boundaryConditions.byEdge[end.edge].map((condition) => {
    const directionAt = (t: number): Point => condition.direction(tangent(curve, t));
    const imposed = prescribed?.get(condition);
    const prescribedSlope = imposed ? slopeFrom(curve, end, (t) => imposed.at(curve.at(t), directionAt(t))) : 0;
    return prescribedSlope - dot(vertexDisplacement, directionRate(end, condition, curve));
  });
}

/** The rate at which a condition's direction changes with the distance from the end of its edge. */
function directionRate(end: EdgeEnd, { direction }: EdgeCondition, curve: Curve): Point {
  const rate = (axis: number): number => slopeFrom(curve, end, (t) => direction(tangent(curve, t))[axis]);
  return curve.straight ? [0, 0] : [rate(0), rate(1)];
}

const conditionsAt = (
  { boundaryConditions }: PlaneProblem,
  ends: EdgeEnd[],
): { condition: EdgeCondition; direction: Point }[] =>
  ends.flatMap(({ edge, along }) =>
    boundaryConditions.byEdge[edge].map((condition) => ({ condition, direction: condition.direction(along) })),
  );

/** A scale for a loading: its largest traction or thermal stress, sampled at the ends and middles of edges. */
function loadScale(
  { problem: { part }, elasticity }: PlaneProblem,
  { edgeLoads, temperatureChanges }: PlaneLoading,
): number {
  const parameters = [0, 0.5, 1];
  const tractions = edgeLoads.flatMap(({ edge, force }) => {
    const { curve } = part.edges[edge];
    return parameters.map((t) => norm(force(curve.at(t), tangent(curve, t))));
  });
  const stresses = temperatureChanges.flatMap(({ face, rise }) => {
    const perDegree = elasticity[face].softest * largestMagnitude(elasticity[face].expansion);
    const curves = part.faces[face].loops.flat().map(({ edge }) => part.edges[edge].curve);
    return curves.map((curve) => perDegree * Math.abs(rise(curve.at(0.5))));
  });
  return [...tractions, ...stresses].reduce((largest, value) => (value > largest ? value : largest), 0);
}

const loadScales = memoised((setup: PlaneProblem) => memoised((loading: PlaneLoading) => loadScale(setup, loading)));

/** The tractions, thermal strains and prescribed displacements of a loading at a vertex. */
export function appliedLoad(setup: PlaneProblem, loading: PlaneLoading, at: Point, ends: EdgeEnd[]): WedgeLoad {
  const { problem, elasticity } = setup;
  const riseIn = (face: number): number => temperatureRiseOf(loading, face, at);
  const conditions = conditionsAt(setup, ends);
  const constraints = new Constraints(2);
  for (const { direction } of conditions) constraints.add(direction.entries(), undefined, SLIGHT_KINK);
  const [ux, uy] = constraints.particular(
    conditions.map(({ condition, direction }) => loading.prescribed.get(condition)?.at(at, direction) ?? 0),
  ).vector;
  // A bar takes the mean temperature of the faces beside it.
  const barStrain = (edge: number): number => {
    const faces = facesOf(problem.part.edges[edge]);
    const bars = stiffenersOn(setup, edge);
    const expansion = bars.reduce((sum, bar) => sum + axialRigidity(bar) * (bar.material.expansion ?? 0), 0);
    return (
      expansion && (expansion * faces.reduce((sum, face) => sum + riseIn(face), 0)) / faces.length / rigidityOf(bars)
    );
  };
  return {
    force(end) {
      const place = problem.part.edges[end.edge].curve.at(justInside(end));
      const loadsOnEdge = loading.edgeLoads.filter(({ edge }) => edge === end.edge);
      return loadsOnEdge.map(({ force }) => force(place, end.along)).reduce(add, [0, 0]);
    },
    slopes: (end) => [
      ...prescribedGradients(setup, end, [ux, uy], loading.prescribed),
      end.sense * barStrain(end.edge),
    ],
    strain(face) {
      const rise = riseIn(face);
      return elasticity[face].expansion.map((perDegree) => rise * perDegree);
    },
    typical: loadScales(setup)(loading),
  };
}

/** The loads from springs, elastic interfaces and curved rollers, for each direction in which the vertex can move. */
export function elasticLoads(setup: PlaneProblem, ends: EdgeEnd[]): WedgeLoad[] {
  const { springs, elasticInterfaces } = setup.boundaryConditions;
  const { edges } = setup.problem.part;
  const ofSupports = freeDirections(conditionsAt(setup, ends).map(({ direction }) => direction)).map(
    (displacement): WedgeLoad => ({
      force: ({ edge, along }) =>
        springs[edge].map((spring) => springForce(spring, along, displacement)).reduce(add, [0, 0]),
      slopes: (end) => prescribedGradients(setup, end, displacement),
    }),
  );
  const ofInterfaces = freeDirections([]).map((jump): WedgeLoad => ({
    force({ edge, along }) {
      const stiffness = elasticInterfaces.get(edge) ?? elasticInterfaces.get(edges[edge].twin ?? edge);
      return stiffness ? scale(springForce({ stiffness }, along, jump), elasticInterfaces.has(edge) ? 1 : -1) : [];
    },
  }));
  return [...ofSupports, ...ofInterfaces];
}

/**
 * The strains of the bars at a joint, for each independent set of axial forces that is in equilibrium there. The forces
 * need not balance in the `loaded` directions, in which an external force acts.
 */
export function barLoads(setup: PlaneProblem, vertex: number, ends: EdgeEnd[], loaded: Point[] = []): WedgeLoad[] {
  const { byEdge, joints } = setup.boundaryConditions;
  const bars = ends.filter(({ edge }) => stiffenersOn(setup, edge).length);
  if (!bars.length) return [];
  const constrained = [...conditionsAt(setup, ends), ...joints.filter((joint) => joint.vertex === vertex)];
  const outwards = bars.map(({ along, sense }) => scale(along, sense));
  // Bars that meet at a slight kink are treated as one straight bar, so no equilibrium is required across them.
  const across = freeDirections(outwards);
  const equilibriumRows = freeDirections([...constrained.map(({ direction }) => direction), ...loaded, ...across]).map(
    (freeDirection) => Float64Array.from(outwards, (outward) => dot(outward, freeDirection)),
  );
  return nullSpace(equilibriumRows, bars.length).map((forces) => ({
    slopes(end) {
      const bar = bars.indexOf(end);
      const strain = bar < 0 ? 0 : forces[bar] / rigidityOf(stiffenersOn(setup, end.edge));
      return [...byEdge[end.edge].map(() => 0), end.sense * strain];
    },
  }));
}
