// Where supports meet at a singular point of a thin plate. With moments that go as r^(λ − 1) and λ < 1, the shear along
// each support goes as r^(λ − 2), which has no integral. Only the sum over the supports is finite, so the force near the
// point is shared evenly among them.
import { measureEdges } from '../../app/geometry/part';
import { distance, type Point } from '../../app/geometry/vector';
import { listNames } from '../../app/names';
import { formatNumber, formatPoint } from '../../app/result/format';
import type { Warning } from '../../app/result/summary';
import { endsAt } from '../mesh/corners';
import type { Mesh } from '../mesh/mesh';
import type { ScalarProblem } from './setup';

/** The radius of a junction, as a share of the shortest supported curve that ends there. */
const REACH = 0.1;

export interface Junction {
  at: Point;
  radius: number;
  supports: Set<string>;
  /** The edges there whose deflection is held, each with its support. */
  edges: Map<number, string>;
}

export function junctionsOf(mesh: Mesh, setup: ScalarProblem): Junction[] {
  const { theory, holders, props } = setup;
  const { part } = mesh;
  if (!theory.cornerForce) return [];
  const meetings = part.vertices.flatMap(({ at }, vertex) => {
    const edges = new Map<number, string>();
    for (const { edge } of endsAt(part, vertex)) {
      const [holder] = holders[edge];
      if (holder !== undefined) edges.set(edge, holder);
    }
    const columns = props.filter((prop) => prop.vertex === vertex).map(({ support }) => support);
    const supports = new Set([...edges.values(), ...columns]);
    return edges.size && supports.size > 1 ? [{ vertex, at, edges, supports }] : [];
  });
  const singular = meetings.length ? theory.singularities(mesh, setup) : undefined;
  return meetings
    .filter(({ vertex }) => (singular?.get(vertex)?.exponent ?? 1) < 1)
    .map(({ at, edges, supports }) => {
      const lengths = [...edges.keys()].map((edge) => measureEdges(part, [edge]).length);
      return { at, edges, supports, radius: REACH * Math.min(...lengths) };
    });
}

/**
 * How far a support keeps its force at a point to itself: from 0 at the junction to 1 at its radius. The rise is smooth,
 * so that the reactions converge as the mesh is refined.
 */
export function ownShare({ at, radius }: Junction, point: Point): number {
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
