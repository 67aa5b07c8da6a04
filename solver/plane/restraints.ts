import { InputError } from '../../app/errors';
import type { Distribution } from '../../app/expression/compile';
import { tangent } from '../../app/geometry/pieces';
import { cross, type Point } from '../../app/geometry/vector';
import type { Problem } from '../../app/model/problem';

/** One component of displacement, held along one edge. */
export interface Restraint {
  support: string;
  edge: number;
  /** The unit vector along which it holds, given the edge's unit tangent. */
  direction: (tangent: Point) => Point;
  /** The prescribed value, unless it is tied. */
  value?: Distribution;
  /** The number of the free value that it shares with others. */
  tie?: number;
}

/** One component of displacement, held at a point. It can fix a rigid motion but can carry no force. */
export interface PointRestraint {
  support: string;
  vertex: number;
  direction: Point;
  value: number;
}

export interface Restraints {
  /** For each edge, at most two. */
  byEdge: Restraint[][];
  points: PointRestraint[];
  tieCount: number;
}

const AXES: Record<string, Point> = { ux: [1, 0], uy: [0, 1] };

export function restraintsOf({ part, supports }: Problem): Restraints {
  const restraints: Restraints = { byEdge: part.edges.map(() => []), points: [], tieCount: 0 };
  for (const { name: support, target, restraints: components } of supports) {
    const path = ['supports', support];
    for (const [key, value] of components) {
      const held = value === 'tied' ? { tie: restraints.tieCount++ } : { value };
      for (const edge of target.edges) {
        const restraint: Restraint = { support, edge, direction: () => AXES[key], ...held };
        const { name, curve } = part.edges[edge];
        const along = tangent(curve, 0.5);
        const others = restraints.byEdge[edge];
        const twin = others.find((other) => Math.abs(cross(other.direction(along), restraint.direction(along))) < 1e-9);
        if (twin) {
          const message = `Supports "${twin.support}" and "${support}" both hold ${key} on curve "${name}"; remove it from one of them.`;
          throw new InputError(message, { path, at: curve.at(0.5) });
        }
        others.push(restraint);
      }
      for (const vertex of target.vertices) {
        const { at } = part.vertices[vertex];
        if (value === 'tied') {
          throw new InputError(`Support "${support}" ties a point, which can pass no force; tie curves instead.`, {
            path,
            at,
          });
        }
        restraints.points.push({ support, vertex, direction: AXES[key], value: value.at(...at) });
      }
    }
  }
  return restraints;
}
