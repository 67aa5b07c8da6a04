// A junction is a singular point of a thin plate at which several supports meet. The moments there vary as r^(λ − 1)
// with λ < 1, so the shear force along each support varies as r^(λ − 2), whose integral diverges. Only the sum over the
// supports is finite. The force near the point is therefore shared equally among them.
import { formatNumber, formatPoint } from '../../app/format';
import { measureEdges } from '../../app/geometry/part';
import { distance, type Point } from '../../app/geometry/vector';
import { listNames } from '../../app/names';
import type { Warning } from '../../app/result/summary';
import { endsAt } from '../mesh/corners';
import type { Mesh } from '../mesh/mesh';
import type { ScalarProblem } from './setup';

/**
 * The radius of a junction, as a fraction of the shortest supported edge that ends there. The value is a convention.
 * With a much smaller radius each reaction would include more of the diverging force, and with a larger one the
 * supports would share forces that clearly belong to one of them.
 */
const RELATIVE_RADIUS = 0.1;

export interface Junction {
  vertex: number;
  /** The supports on that vertex itself, as opposed to those on its edges. */
  columns: string[];
  at: Point;
  radius: number;
  supports: Set<string>;
  /** The edges that end here and whose deflection is prescribed, each with the name of its support. */
  edges: Map<number, string>;
}

export function junctionsOf(mesh: Mesh, setup: ScalarProblem): Junction[] {
  const { theory, dirichletEdges, dirichletPoints } = setup;
  const { part } = mesh;
  if (!theory.cornerForce) return [];
  const meetings = part.vertices.flatMap(({ at }, vertex) => {
    const edges = new Map<number, string>();
    for (const { edge } of endsAt(part, vertex)) {
      const [support] = dirichletEdges[edge];
      if (support !== undefined) edges.set(edge, support);
    }
    const columns = dirichletPoints.filter((point) => point.vertex === vertex).map(({ support }) => support);
    const supports = new Set([...edges.values(), ...columns]);
    return edges.size && supports.size > 1 ? [{ vertex, at, edges, columns, supports }] : [];
  });
  const singular = meetings.length ? theory.singularities(mesh, setup) : undefined;
  return meetings
    .filter(({ vertex }) => (singular?.get(vertex)?.exponent ?? 1) < 1)
    .map((meeting) => {
      const lengths = [...meeting.edges.keys()].map((edge) => measureEdges(part, [edge]).length);
      return { ...meeting, radius: RELATIVE_RADIUS * Math.min(...lengths) };
    });
}

/**
 * The fraction of the force at a point of a support that counts for that support alone. It rises from 0 at the junction
 * to 1 at its radius. The rise is smooth, so that the reactions converge as the mesh is refined.
 */
export function exclusiveFraction({ at, radius }: Junction, point: Point): number {
  const t = Math.min(1, distance(at, point) / radius);
  return t ** 3 * (10 - 15 * t + 6 * t ** 2);
}

export function junctionNotes(mesh: Mesh, setup: ScalarProblem): Warning[] {
  return junctionsOf(mesh, setup).map(({ at, radius, supports }) => ({
    code: 'shared-reaction',
    message: `Supports ${listNames(supports)} meet at ${formatPoint(at)}, where the force on each is unbounded and only their sum is finite. They share what acts within ${formatNumber(radius, 2)} of that point; rely on the sum, or make them one support.`,
    at,
  }));
}
