// The spurious kinematic modes of unsplit triangles, and the constraints that remove them (Parrinello and Borino).
// At the corner between its sides 1 and 2, an unsplit triangle has no stiffness against the side displacements
//   u1 = n2 k(s) / L1,   u2 = −n1 k(s) / L2,   k = Σ (2j + 1) P_j,  with s = 1 at the corner.
// The assembled mesh has this mode at a point if the modes of all the triangles there match, and no support blocks it.
import { cross, dot, leftNormal, norm, scale, subtract, unit, type Point } from '../../../../app/geometry/vector';
import type { BlockGroup } from '../../../linalg/system';
import { elementOf, type Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { fanSides, fansOf, type Fan } from '../../../mesh/topology';
import type { PlaneProblem } from '../problem/setup';
import type { SideBasis } from '../problem/side-basis';

/**
 * Two directions are parallel, or perpendicular, if the sine or cosine of their angle is below this value, which allows
 * for rounding error.
 */
const ANGLE_TOLERANCE = 1e-9;
/**
 * The modes of neighbouring triangles match if they differ by less than this fraction, which allows for rounding error.
 */
const MATCH_TOLERANCE = 1e-8;
/**
 * A constraint acts along its first side if the mode has at least this component there. With a smaller component, a
 * constraint in that direction would hardly resist the mode.
 */
const MIN_COMPONENT_ALONG_SIDE = 0.1;
/** Modes match only where alternate sides lie on one line, which is impossible with more triangles than this. */
const MAX_TRIANGLES_WITH_MODE = 4;

/**
 * Removes one spurious mode, by making two sides that meet at a point have equal displacement along `direction` there.
 */
export interface ModeConstraint {
  point: number;
  element: number;
  sides: [number, number];
  direction: Point;
}

export function findModeConstraints(
  mesh: Mesh,
  { boundaryConditions, problem }: PlaneProblem,
  isSplit: Uint8Array,
): ModeConstraint[] {
  // A spring or a stiffener may or may not resist a mode. No constraint is added there, and the factorisation finds any
  // mode that remains as a zero pivot.
  const isElastic = (edge: number): boolean =>
    boundaryConditions.springs[edge]?.length > 0 ||
    boundaryConditions.elasticInterfaces.has(Math.min(edge, mesh.part.edges[edge]?.twin ?? edge)) ||
    problem.stiffeners.some(({ edges }) => edges.includes(edge));
  return fansOf(mesh).fans.flatMap((fan) => {
    if (fan.corners.length > MAX_TRIANGLES_WITH_MODE || fan.corners.some((corner) => isSplit[elementOf(corner)]))
      return [];
    const sides = fanSides(mesh, fan);
    const rays = sides.map((side) => {
      const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
      return subtract(mesh.point(far), mesh.point(fan.point));
    });
    const mode = modeAt(fan, rays);
    const isBlocked = (side: number, i: number): boolean =>
      (boundaryConditions.byEdge[mesh.segments.get(side)?.edge ?? -1] ?? []).some(
        ({ direction }) =>
          Math.abs(dot(direction(new Side(mesh, side).point(0).tangent), unit(mode?.[i] ?? [0, 0]))) > ANGLE_TOLERANCE,
      );
    if (!mode || sides.some(isBlocked) || sides.some((side) => isElastic(mesh.segments.get(side)?.edge ?? -1)))
      return [];
    const other = fan.closed ? 2 : sides.length - 1;
    const mismatch = unit(subtract(mode[0], mode[other]));
    const direction = Math.abs(dot(mismatch, unit(rays[0]))) > MIN_COMPONENT_ALONG_SIDE ? unit(rays[0]) : mismatch;
    return [{ point: fan.point, element: elementOf(fan.corners[0]), sides: [sides[0], sides[other]], direction }];
  });
}

/** The displacement of the spurious mode on each side of a fan. Returns undefined if the fan has no such mode. */
function modeAt({ corners }: Fan, rays: Point[]): Point[] | undefined {
  const mode: Point[] = [];
  for (let i = 0; i < corners.length; i++) {
    const next = (i + 1) % rays.length;
    const onFirst = scale(leftNormal(unit(rays[next])), 1 / norm(rays[i]));
    const onSecond = scale(leftNormal(unit(rays[i])), 1 / norm(rays[next]));
    mode[i] ??= onFirst;
    const propagated = scale(onSecond, dot(mode[i], onFirst) / dot(onFirst, onFirst));
    mode[next] ??= propagated;
    if (
      Math.abs(cross(unit(mode[i]), unit(onFirst))) > ANGLE_TOLERANCE ||
      norm(subtract(mode[next], propagated)) > MATCH_TOLERANCE * norm(propagated)
    )
      return undefined;
  }
  return mode;
}

/**
 * The mode constraints as penalty springs. A constraint that carries no force is satisfied exactly, whatever the
 * stiffness of its spring.
 */
export function penaltySprings(
  mesh: Mesh,
  basis: SideBasis,
  constraints: ModeConstraint[],
  stiffnessOf: (element: number) => number,
): BlockGroup {
  return {
    count: constraints.length,
    host: (index) => constraints[index].element,
    dofs: (index) => constraints[index].sides.flatMap((side) => basis.dofs(side)),
    matrix(index) {
      const { point, element, sides, direction } = constraints[index];
      const row = sides.flatMap((side, which) =>
        basis
          .shapeFunctions({ s: mesh.sideEnds[2 * side] === point ? -1 : 1, offset: 0 })
          .map((shape) => (which ? -1 : 1) * dot(shape, direction)),
      );
      return Float64Array.from(row.flatMap((a) => row.map((b) => stiffnessOf(element) * a * b)));
    },
  };
}
