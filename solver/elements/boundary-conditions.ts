// The Dirichlet and Robin conditions of a scalar problem, on the edges and vertices of the part. Neumann conditions are
// the line loads of a `ScalarLoading`.
import { InputError } from '../../app/errors';
import type { Distribution } from '../../app/expression/compile';
import { facesOf } from '../../app/geometry/part';
import type { Problem } from '../../app/problem/problem';
import { endsAt, isParallel } from '../mesh/corners';
import type { Theory } from './theory';

/**
 * A convection or a thermal contact. The flow through the edge is the conductance times a difference of temperatures.
 */
export interface RobinCondition {
  /** The name of the load or of the interface. */
  name: string;
  edge: number;
  /** The conductance per unit length of the edge. */
  conductance: number;
  /**
   * For a contact, the temperature difference is between the edge and its twin, which is the edge on the other side of
   * the contact. For convection it is between the edge and the ambient temperature.
   */
  isContact: boolean;
}

export interface ScalarBoundaryConditions {
  /**
   * For each edge and each trace, the name of the support that prescribes the trace there, or undefined if it is free.
   */
  dirichletEdges: (string | undefined)[][];
  /** The vertices at which a support prescribes the primary field, as a column under a plate does. */
  dirichletPoints: { support: string; vertex: number }[];
  robinConditions: RobinCondition[];
}

export const hasDirichlet = ({ dirichletEdges }: ScalarBoundaryConditions, edge: number, trace: number): boolean =>
  dirichletEdges[edge][trace] !== undefined;

/** The ambient temperature of a convection, before any load factor. Returns undefined for a contact. */
export const ambientOf = ({ loads }: Problem, { name, isContact }: RobinCondition): Distribution | undefined =>
  isContact ? undefined : loads.find((load) => load.name === name)?.value[0];

function dirichletEdgesOf({ part, supports }: Problem, { traces }: Theory): ScalarBoundaryConditions['dirichletEdges'] {
  const byEdge = part.edges.map(() => traces.map((): string | undefined => undefined));
  for (const { name, target, restraints } of supports) {
    for (const edge of target.edges) {
      traces.forEach(({ key }, trace) => {
        if (!restraints.has(key)) return;
        const other = byEdge[edge][trace];
        if (other !== undefined) {
          const message = `Supports "${other}" and "${name}" both hold curve "${part.edges[edge].name}"; keep one of them there.`;
          throw new InputError(message, { path: ['supports', name], at: part.edges[edge].curve.at(0.5) });
        }
        byEdge[edge][trace] = name;
      });
    }
  }
  return byEdge;
}

function robinConditionsOf(problem: Problem): RobinCondition[] {
  const { loads, interfaces, sections, part } = problem;
  const convections = loads.flatMap((load) =>
    (load.kind.sources?.(load, problem).convection ?? []).map((each) => ({
      ...each,
      name: load.name,
      isContact: false,
    })),
  );
  const contacts = interfaces.flatMap((joint) => {
    if (joint.type !== 'contact') return [];
    return joint.edges.map((edge) => {
      // The two faces touch over the thickness of the thinner one.
      const thickness = Math.min(...facesOf((part.whole ?? part).edges[edge]).map((face) => sections[face].thickness));
      return { name: joint.name, edge, conductance: thickness / joint.resistance, isContact: true };
    });
  });
  return [...convections, ...contacts];
}

export const scalarBoundaryConditions = (problem: Problem, theory: Theory): ScalarBoundaryConditions => ({
  dirichletEdges: dirichletEdgesOf(problem, theory),
  dirichletPoints: problem.supports.flatMap(({ name, target }) =>
    target.vertices.map((vertex) => ({ support: name, vertex })),
  ),
  robinConditions: robinConditionsOf(problem),
});

/** A kink below this angle, in radians, is only rounding error in the tangents, so the bounds stay guaranteed. */
const ROUNDING_KINK = 1e-10;

/**
 * Whether two supported edges meet at an angle that is almost, but not exactly, a multiple of a right angle. The
 * constraints treat such an angle as exact. This matters only in a theory with several traces, since only there does a
 * Dirichlet condition depend on the direction of its edge.
 */
export function hasSlightKink({ part }: Problem, { dirichletEdges }: ScalarBoundaryConditions): boolean {
  const vertices = new Set(
    dirichletEdges.flatMap((supports, edge) =>
      supports.length > 1 && supports.some(Boolean) ? [part.edges[edge].from, part.edges[edge].to] : [],
    ),
  );
  return [...vertices].some((vertex) => {
    const directions = endsAt(part, vertex).flatMap(({ edge, along }) =>
      dirichletEdges[edge].some(Boolean) ? [along, [along[1], -along[0]] as const] : [],
    );
    return directions.some((a) => directions.some((b) => isParallel(a, b) && !isParallel(a, b, ROUNDING_KINK)));
  });
}
