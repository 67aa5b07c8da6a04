import { errorAt } from '../../../../app/errors';
import { isBoundary } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { leftNormal, type Point } from '../../../../app/geometry/vector';
import type { Interface } from '../../../../app/model/problem';
import type { Cohesion } from '../../../../app/physics/cohesion';
import { isParallel } from '../../../mesh/corners';
import { sideBetween, type Mesh } from '../../../mesh/mesh';
import { Side, type SidePoint } from '../../../mesh/side';
import { gauss } from '../../../polynomials/legendre';
import { contactThickness } from '../problem/boundary-conditions';
import type { PlaneProblem } from '../problem/setup';
import type { Bond } from './bond';
import { SofteningLaw } from './softening';

/**
 * A side that can open. Its jump is the movement of its right face from its left one, along its right normal and its
 * tangent. Seams are never split or moved, so their history outlasts any change to the mesh.
 */
export interface Seam extends Bond {
  from: number;
  to: number;
  length: number;
  /** Its p + 1 Gauss points, which hold a traction of degree p exactly. */
  points: SeamPoint[];
  /** Absent if it has grown. */
  given?: Interface;
}

export interface SeamPoint {
  /** From −1 at `from` to 1 at `to`. */
  s: number;
  at: Point;
  normal: Point;
  tangent: Point;
  area: number;
}

/** The seam's side in this mesh, and 1 if they run the same way or −1 if not. */
export function sideOfSeam(mesh: Mesh, { from, to }: Pick<Seam, 'from' | 'to'>): { side: number; sign: number } {
  const side = sideBetween(mesh, from, to);
  return { side, sign: mesh.sideEnds[2 * side] === from ? 1 : -1 };
}

export function newSeam(mesh: Mesh, setup: PlaneProblem, from: number, to: number, cohesion?: Cohesion): Seam {
  const { side, sign } = sideOfSeam(mesh, { from, to });
  const faces = mesh.elementsAt(side).map((element) => mesh.faces[element]);
  const thickness = contactThickness(setup.problem, faces);
  const geometry = new Side(mesh, side);
  const length = mesh.chordLength(side);
  const rule = gauss(setup.degree + 1);
  const points = Array.from(rule.points, (s, i): SeamPoint => {
    const { at, tangent: along, speed }: SidePoint = geometry.point(sign * s);
    const x = sign * along[0];
    const y = sign * along[1];
    return { s, at, tangent: [x, y], normal: [y, -x], area: rule.weights[i] * speed * thickness };
  });
  const law = cohesion && new SofteningLaw(cohesion);
  // The stiffness of the element beside it keeps the drive well scaled.
  const modulus = Math.min(...faces.map((face) => setup.elasticity[face].softest / setup.elasticity[face].thickness));
  return { from, to, length, points, law, rate: Math.max(modulus / length, -3 * (law?.slope(0) ?? 0)) };
}

/** Whether the support on a boundary edge leaves it free to slide. It must at least hold it across. */
function rollsOn({ problem, boundaryConditions }: PlaneProblem, { name }: Interface, index: number): boolean {
  const edge = problem.part.edges[index];
  if (!isBoundary(edge)) return false;
  const held = boundaryConditions.byEdge[index];
  const springs = boundaryConditions.springs[index];
  const holds = (axis: number): boolean =>
    held.length > 1 ||
    springs.some(({ stiffness }) => stiffness[axis]) ||
    held.some(({ direction }) =>
      [0, 0.4, 1]
        .map((t) => tangent(edge.curve, t))
        .every((along) => isParallel(direction(along), axis ? along : leftNormal(along))),
    );
  if (holds(0)) return !holds(1);
  throw errorAt(
    ['interfaces', name],
    `the support on curve "${edge.name}" does not hold it across; hold un there.`,
    edge.curve.at(0.5),
  );
}

/** A seam for each side of each interface. */
export function givenSeams(mesh: Mesh, setup: PlaneProblem): Seam[] {
  return setup.problem.interfaces.flatMap((given) =>
    given.edges.flatMap((edge) => {
      const rolls = rollsOn(setup, given, edge);
      return mesh.edgeSides[edge].map((side) => ({
        ...newSeam(
          mesh,
          setup,
          mesh.sideEnds[2 * side],
          mesh.sideEnds[2 * side + 1],
          given.type === 'cohesive' ? given.cohesion : undefined,
        ),
        ...(given.type === 'elastic' && { stiffness: given.stiffness }),
        given,
        rolls,
      }));
    }),
  );
}
