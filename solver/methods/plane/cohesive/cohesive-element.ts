// Cohesive elements: the sides of the mesh that can open.
import { errorAt } from '../../../../app/errors';
import { isBoundary } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { leftNormal, type Point } from '../../../../app/geometry/vector';
import type { Cohesion } from '../../../../app/model/resolved';
import type { Interface } from '../../../../app/physics';
import { isParallel } from '../../../mesh/corners';
import { sideBetween, type Mesh } from '../../../mesh/mesh';
import { Side, type SidePoint } from '../../../mesh/side';
import { gauss } from '../../../polynomials/legendre';
import { contactThickness } from '../problem/boundary-conditions';
import type { PlaneProblem } from '../problem/setup';
import { SofteningLaw } from './softening';
import type { TractionSeparationLaw } from './traction-separation';

/**
 * A side of the mesh that can open. Its jump is the displacement of its right face relative to its left face, with
 * components along its right normal and its tangent. A cohesive element is never split or moved, so its history stays
 * valid when the mesh around it changes.
 */
export interface CohesiveElement extends TractionSeparationLaw {
  /** The end points, as indices into the points of the mesh. */
  from: number;
  to: number;
  length: number;
  /** The p + 1 Gauss points, whose values determine a traction of degree p. */
  points: CohesivePoint[];
  /** The interface of the model on which the element lies. Absent if the element was inserted for a growing crack. */
  modelInterface?: Interface;
}

export interface CohesivePoint {
  /** The local coordinate, from −1 at the element's `from` to 1 at its `to`. */
  s: number;
  at: Point;
  normal: Point;
  tangent: Point;
  /** The quadrature weight, including the thickness. */
  area: number;
}

/**
 * The augmentation is at least this many times the steepest softening slope, so that r δ + f(δ) has a clearly positive
 * slope. The symbols are defined in traction-separation.ts.
 */
const AUGMENTATION_MARGIN = 3;
/**
 * The curve parameters at which the direction of a support is checked. They are unevenly spaced, so that a symmetric
 * curve cannot pass the check by chance.
 */
const DIRECTION_SAMPLES = [0, 0.4, 1];

/**
 * Returns the side of this mesh on which a cohesive element lies. `sign` is 1 if both have the same direction, or else
 * −1.
 */
export function sideOf(mesh: Mesh, { from, to }: Pick<CohesiveElement, 'from' | 'to'>): { side: number; sign: number } {
  const side = sideBetween(mesh, from, to);
  return { side, sign: mesh.sideEnds[2 * side] === from ? 1 : -1 };
}

export function newCohesiveElement(
  mesh: Mesh,
  setup: PlaneProblem,
  from: number,
  to: number,
  cohesion?: Cohesion,
): CohesiveElement {
  const { side, sign } = sideOf(mesh, { from, to });
  const faces = mesh.elementsAt(side).map((element) => mesh.faces[element]);
  const thickness = contactThickness(setup.problem, faces);
  const geometry = new Side(mesh, side);
  const length = mesh.chordLength(side);
  const rule = gauss(setup.degree + 1);
  const points = Array.from(rule.points, (s, i): CohesivePoint => {
    const { at, tangent: along, speed }: SidePoint = geometry.point(sign * s);
    const x = sign * along[0];
    const y = sign * along[1];
    return { s, at, tangent: [x, y], normal: [y, -x], area: rule.weights[i] * speed * thickness };
  });
  const softening = cohesion && new SofteningLaw(cohesion);
  // An augmentation close to the stiffness of the neighbouring triangles gives t and r g similar sizes.
  const modulus = Math.min(...faces.map((face) => setup.elasticity[face].softest / setup.elasticity[face].thickness));
  return {
    from,
    to,
    length,
    points,
    softening,
    augmentation: Math.max(modulus / length, -AUGMENTATION_MARGIN * (softening?.slope(0) ?? 0)),
  };
}

/** Whether a boundary edge is supported by a roller. Throws an InputError if its normal displacement is free. */
function isRollerEdge({ problem, boundaryConditions }: PlaneProblem, { name }: Interface, index: number): boolean {
  const edge = problem.part.edges[index];
  if (!isBoundary(edge)) return false;
  const conditions = boundaryConditions.byEdge[index];
  const springs = boundaryConditions.springs[index];
  const isRestrained = (axis: number): boolean =>
    conditions.length > 1 ||
    springs.some(({ stiffness }) => stiffness[axis]) ||
    conditions.some(({ direction }) =>
      DIRECTION_SAMPLES.map((t) => tangent(edge.curve, t)).every((along) =>
        isParallel(direction(along), axis ? along : leftNormal(along)),
      ),
    );
  if (isRestrained(0)) return !isRestrained(1);
  throw errorAt(
    ['interfaces', name],
    `the support on curve "${edge.name}" does not hold it across; hold un there.`,
    edge.curve.at(0.5),
  );
}

/** One cohesive element for each side of each interface of the model. */
export function interfaceElements(mesh: Mesh, setup: PlaneProblem): CohesiveElement[] {
  return setup.problem.interfaces.flatMap((modelInterface) =>
    modelInterface.edges.flatMap((edge) => {
      const isOnRoller = isRollerEdge(setup, modelInterface, edge);
      return mesh.edgeSides[edge].map((side) => ({
        ...newCohesiveElement(
          mesh,
          setup,
          mesh.sideEnds[2 * side],
          mesh.sideEnds[2 * side + 1],
          modelInterface.type === 'cohesive' ? modelInterface.cohesion : undefined,
        ),
        ...(modelInterface.type === 'elastic' && { stiffness: modelInterface.stiffness }),
        modelInterface,
        isOnRoller,
      }));
    }),
  );
}
