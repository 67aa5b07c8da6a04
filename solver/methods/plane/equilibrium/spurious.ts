// The spurious kinematic modes of unsplit triangles, and the ties that remove them (Parrinello and Borino).
// At a corner between sides 1 and 2, such a triangle does not resist
//   u1 = n2 k(s) / L1,   u2 = −n1 k(s) / L2,   k = Σ (2j + 1) P_j,  with s = 1 at the corner.
// The mode survives in the mesh where all the triangles at a point agree on it and no support blocks it.
import { cross, dot, leftNormal, norm, scale, subtract, unit, type Point } from '../../../../app/geometry/vector';
import type { BlockGroup } from '../../../linalg/system';
import { elementOf, type Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { fanSides, fansOf, type Fan } from '../../../mesh/topology';
import type { PlaneProblem } from '../problem/setup';
import type { SideBasis } from '../problem/side-basis';

/** Equal displacement along `direction` at the ends of two sides that meet at a point. */
export interface Tie {
  point: number;
  element: number;
  sides: [number, number];
  direction: Point;
}

export function findTies(mesh: Mesh, { restraints, problem }: PlaneProblem, isSplit: Uint8Array): Tie[] {
  // Springs and stiffeners may resist a mode or not; the factorisation finds those that are left.
  const isElastic = (edge: number): boolean =>
    restraints.springs[edge]?.length > 0 ||
    restraints.links.has(Math.min(edge, mesh.part.edges[edge]?.twin ?? edge)) ||
    problem.stiffeners.some(({ edges }) => edges.includes(edge));
  return fansOf(mesh).fans.flatMap((fan) => {
    // Neighbours agree only where every other side lies on one line, which five or more triangles cannot do.
    if (fan.corners.length > 4 || fan.corners.some((corner) => isSplit[elementOf(corner)])) return [];
    const sides = fanSides(mesh, fan);
    const rays = sides.map((side) => {
      const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
      return subtract(mesh.point(far), mesh.point(fan.point));
    });
    const mode = modeAt(fan, rays);
    const isBlocked = (side: number, i: number): boolean =>
      (restraints.byEdge[mesh.segments.get(side)?.edge ?? -1] ?? []).some(
        ({ direction }) =>
          Math.abs(dot(direction(new Side(mesh, side).point(0).tangent), unit(mode?.[i] ?? [0, 0]))) > 1e-9,
      );
    if (!mode || sides.some(isBlocked) || sides.some((side) => isElastic(mesh.segments.get(side)?.edge ?? -1)))
      return [];
    const other = fan.closed ? 2 : sides.length - 1;
    const mismatch = unit(subtract(mode[0], mode[other]));
    const direction = Math.abs(dot(mismatch, unit(rays[0]))) > 0.1 ? unit(rays[0]) : mismatch;
    return [{ point: fan.point, element: elementOf(fan.corners[0]), sides: [sides[0], sides[other]], direction }];
  });
}

/** The mode's vector on each side of the fan, if there is a mode. */
function modeAt({ corners }: Fan, rays: Point[]): Point[] | undefined {
  const mode: Point[] = [];
  for (let i = 0; i < corners.length; i++) {
    const next = (i + 1) % rays.length;
    const onFirst = scale(leftNormal(unit(rays[next])), 1 / norm(rays[i]));
    const onSecond = scale(leftNormal(unit(rays[i])), 1 / norm(rays[next]));
    mode[i] ??= onFirst;
    const passed = scale(onSecond, dot(mode[i], onFirst) / dot(onFirst, onFirst));
    mode[next] ??= passed;
    if (
      Math.abs(cross(unit(mode[i]), unit(onFirst))) > 1e-9 ||
      norm(subtract(mode[next], passed)) > 1e-8 * norm(passed)
    )
      return undefined;
  }
  return mode;
}

/** Each tie as a spring. A tie that carries no force is met exactly, whatever the spring's stiffness. */
export function tieSprings(
  mesh: Mesh,
  basis: SideBasis,
  ties: Tie[],
  stiffnessOf: (element: number) => number,
): BlockGroup {
  return {
    count: ties.length,
    host: (tie) => ties[tie].element,
    dofs: (tie) => ties[tie].sides.flatMap((side) => basis.dofs(side)),
    matrix(tie) {
      const { point, element, sides, direction } = ties[tie];
      const row = sides.flatMap((side, which) =>
        basis
          .shapeFunctions({ s: mesh.sideEnds[2 * side] === point ? -1 : 1, offset: 0 })
          .map((value) => (which ? -1 : 1) * dot(value, direction)),
      );
      return Float64Array.from(row.flatMap((a) => row.map((b) => stiffnessOf(element) * a * b)));
    },
  };
}
