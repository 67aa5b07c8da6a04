// Finds the vertices at which the stress in a plane part is unbounded, either as a power of the distance or as its
// logarithm.
import { dot, norm, unit, type Point } from '../../../../app/geometry/vector';
import { crackTips } from '../../../../app/physics/plane/cracks';
import type { Resultant } from '../../../../app/result/summary';
import { endsAt } from '../../../mesh/corners';
import type { Mesh } from '../../../mesh/mesh';
import type { Fan } from '../../../mesh/topology';
import { logarithmTest } from '../../../singularities/logarithm';
import { addSingularPoint, withRadii, type SingularPoint } from '../../../singularities/singular-points';
import type { Singularity } from '../../../singularities/singularity';
import {
  edgeEndsOf,
  fanWedge,
  lowestExponent,
  mergeSectors,
  REGULAR_EXPONENT,
  vertexFans,
} from '../../../singularities/wedge';
import type { Wedge } from '../../../singularities/wedge-elements';
import type { MeanCondition } from './boundary-conditions';
import type { PlaneProblem } from './setup';
import { appliedLoad, barLoads, elasticLoads, stiffenersOn } from './wedge-loads';

type Explanation = Pick<Singularity, 'cause' | 'advice'>;

/** A reaction below this fraction of the largest one is taken as numerical error, and so causes no singularity. */
const NEGLIGIBLE_REACTION = 1e-5;

export function singularities(mesh: Mesh, setup: PlaneProblem): Map<number, Singularity> {
  const found = new Map<number, SingularPoint>();
  for (const fan of vertexFans(mesh)) {
    const wedge = wedgeAt(mesh, setup, fan);
    const exponent = lowestExponent(wedge);
    const point =
      exponent < REGULAR_EXPONENT
        ? { exponent, ...explainPowerSingularity(setup, fan.point, wedge) }
        : logarithmAt(setup, fan.point, wedge);
    addSingularPoint(found, fan.point, point);
  }
  return withRadii(mesh.part, found);
}

function explainPowerSingularity(setup: PlaneProblem, vertex: number, wedge: Wedge): Explanation {
  const { problem, boundaryConditions } = setup;
  const edges = endsAt(problem.part, vertex).map(({ edge }) => edge);
  if (crackTips(problem).some((tip) => tip.vertex === vertex))
    return { cause: 'the tip of a crack', advice: 'judge it by its stress intensity' };
  if (edges.some((edge) => boundaryConditions.elasticInterfaces.has(edge)))
    return { cause: 'where an elastic interface ends or turns', advice: 'run it out to the boundary' };
  if (edges.some((edge) => stiffenersOn(setup, edge).length))
    return { cause: 'where a stiffener ends or turns', advice: 'taper the stiffener' };
  if (edges.some((edge) => boundaryConditions.byEdge[edge].length))
    return { cause: 'where a support ends or turns', advice: 'use a spring support' };
  return mergeSectors(wedge).sectors.length > 1
    ? { cause: 'where materials or thicknesses meet', advice: 'blend the joint' }
    : { cause: 'a re-entrant corner', advice: 'add a fillet' };
}

/** The logarithmic singularity at a vertex. Returns undefined if no scenario can cause one. */
function logarithmAt(setup: PlaneProblem, vertex: number, wedge: Wedge): SingularPoint | undefined {
  const { problem, boundaryConditions, loadings } = setup;
  const ends = edgeEndsOf(wedge);
  const isLogarithmic = logarithmTest(wedge);
  const applied = loadings.map((loading) => appliedLoad(setup, loading, problem.part.vertices[vertex].at, ends));
  const byScenario = loadings.map(({ pointLoads }, scenario) => {
    const forces = pointLoads
      .filter((load) => load.vertex === vertex && norm(load.force))
      .map(({ force }) => unit(force));
    return [applied[scenario], ...(forces.length ? barLoads(setup, vertex, ends, forces) : [])].some(isLogarithmic);
  });
  const isAlwaysSingular = [...elasticLoads(setup, ends), ...barLoads(setup, vertex, ends)].some(isLogarithmic);
  // A support with a width spreads its reaction evenly, so the traction jumps at its ends as that of an edge load does.
  const meanConditions = boundaryConditions.means.filter(({ edges, direction }) =>
    isLogarithmic({ force: ({ edge }) => (edges.includes(edge) ? direction : []) }),
  );
  if (!isAlwaysSingular && !meanConditions.length && !byScenario.includes(true)) return undefined;

  const isExcited: SingularPoint['isExcited'] = (scenario, reactions) =>
    byScenario[scenario] || meanConditions.some((condition) => mayCarry(setup, condition, reactions));
  const explain = (): Explanation => {
    if (ends.some(({ edge }) => stiffenersOn(setup, edge).length))
      return { cause: 'where stiffeners meet or end under load', advice: 'add a gusset' };
    if (applied.some(({ strain, typical }) => isLogarithmic({ strain, typical })))
      return { cause: 'a corner at which the thermal expansion jumps', advice: 'round it or blend the joint' };
    return applied.some(({ force, typical }) => isLogarithmic({ force, typical }))
      ? { cause: 'where a load along a curve ends', advice: 'let the load die away' }
      : { cause: 'where a support ends or turns', advice: 'spread the support further' };
  };
  const point: SingularPoint = { exponent: 1, ...explain() };
  return isAlwaysSingular ? point : { ...point, isExcited };
}

/** Whether a support with a width may carry a force in its constrained direction. */
function mayCarry(
  { boundaryConditions }: PlaneProblem,
  condition: MeanCondition,
  reactions: ReadonlyMap<string, Resultant>,
): boolean {
  // If the support acts in several places, its forces can cancel in the resultant, so a zero resultant does not show
  // that they are zero.
  const others = [...boundaryConditions.means, ...boundaryConditions.joints].filter(
    ({ vertex }) => vertex !== condition.vertex,
  );
  if ([...others, ...boundaryConditions.byEdge.flat()].some(({ support }) => support === condition.support))
    return true;
  const forceOf = ({ force }: Resultant = {}): Point => (Array.isArray(force) ? [force[0], force[1]] : [0, 0]);
  const largest = Math.max(...[...reactions.values()].map((reaction) => norm(forceOf(reaction))));
  return Math.abs(dot(forceOf(reactions.get(condition.support)), condition.direction)) > NEGLIGIBLE_REACTION * largest;
}

function wedgeAt(mesh: Mesh, setup: PlaneProblem, fan: Fan): Wedge {
  const constrainedDirections = (edge: number, along: Point): Point[] => [
    ...setup.boundaryConditions.byEdge[edge].map((condition) => condition.direction(along)),
    // Close enough to the vertex, a bar is far stiffer than the surrounding material and acts as a Dirichlet condition
    // along its axis.
    ...(stiffenersOn(setup, edge).length ? [along] : []),
  ];
  return fanWedge(mesh, fan, (face) => setup.elasticity[face].stiffness, constrainedDirections);
}
