// The rigid-body motions that the boundary conditions leave free, and the check that the loads do no work on them.
import { InputError } from '../../../../app/errors';
import { formatNumber, formatPoint } from '../../../../app/format';
import type { Curve } from '../../../../app/geometry/curve';
import { boxOfCurves } from '../../../../app/geometry/network';
import { faceAt, facesOf, measureEdges, type Part } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import {
  add,
  boxCentre,
  boxDiagonal,
  dot,
  leftNormal,
  norm,
  scale,
  subtract,
  unit,
  type Point,
} from '../../../../app/geometry/vector';
import { listNames } from '../../../../app/names';
import { proposedWidth } from '../../../../app/problem/conditions';
import { Constraints } from '../../../linalg/constraints';
import { dotProduct } from '../../../linalg/vectors';
import type { BoundaryConditions, PointCondition } from './boundary-conditions';
import type { MeshLoading } from './mesh-loading';

/**
 * The amplitudes of a rigid-body motion. Each body has two translations, and a rotation multiplied by the body's size.
 * The values of the ties come after those of the last body.
 */
export type RigidMotion = Float64Array;

interface Body {
  faces: number[];
  centre: Point;
  size: number;
}

/**
 * The loads are in equilibrium if their resultant is below this fraction of the sum of their magnitudes. The allowance
 * covers rounding and the error of quadrature.
 */
const BALANCE_TOLERANCE = 1e-8;
/** The larger allowance for a body force that is not a polynomial, which is integrated less accurately. */
const ROUGH_BALANCE_TOLERANCE = 1e-5;
/** The rounding error in a sum of loads, relative to their magnitudes. */
const SUM_ROUNDING = 1e-14;
/** A component of a free motion that is below this fraction of the motion's size is rounding error. */
export const NEGLIGIBLE_MOTION = 1e-9;
/**
 * The tolerance for taking a constraint on a curved edge as linearly dependent on earlier ones. An arc whose ends have
 * rounded coordinates is not exactly circular, but it must still be free to rotate on its roller supports.
 */
const CURVED_DEPENDENCE_TOLERANCE = 1e-5;

/**
 * The parameters at which a condition along a curve is applied to the rigid-body motions. Two points are enough for a
 * straight edge. A curved edge has four, which are unevenly spaced so that symmetry cannot hide a constraint.
 */
const constraintPoints = ({ straight }: Curve): number[] => (straight ? [0, 1] : [0, 0.4, 0.7, 1]);
const dependenceTolerance = ({ straight }: Curve): number | undefined =>
  straight ? undefined : CURVED_DEPENDENCE_TOLERANCE;

/** The bodies of a part and their free motions. A body is a set of faces that are joined along edges. */
export class RigidMotions {
  readonly bodyOfFace: number[];
  /** A basis of the motions that the supports do not prevent. */
  readonly free: RigidMotion[];
  private readonly bodies: Body[] = [];

  constructor(
    private readonly part: Part,
    private readonly boundaryConditions: BoundaryConditions,
  ) {
    this.bodyOfFace = part.faces.map(() => -1);
    for (const face of part.faces.keys()) if (this.bodyOfFace[face] < 0) this.gatherBody(face);
    const firstTie = 3 * this.bodies.length;
    const constraints = new Constraints(firstTie + boundaryConditions.tieCount);
    // Translations and ties are preferred as slaves, so that each free motion is as simple as possible.
    const isPreferredSlave = (dof: number): boolean => dof >= firstTie || dof % 3 < 2;
    const constrain = (face: number, at: Point, direction: Point, tie?: number, dependence?: number): void => {
      const row = this.along(face, at, direction);
      constraints.add(tie === undefined ? row : [...row, [firstTie + tie, -1]], isPreferredSlave, dependence);
    };
    part.edges.forEach((edge, index) => {
      const { curve } = edge;
      const springDirections = boundaryConditions.springs[index].flatMap(({ stiffness }) =>
        [leftNormal, (along: Point) => along]
          .filter((_, axis) => stiffness[axis])
          .map((direction) => ({ direction, tie: undefined })),
      );
      for (const { direction, tie } of [...boundaryConditions.byEdge[index], ...springDirections]) {
        for (const t of constraintPoints(curve))
          constrain(facesOf(edge)[0], curve.at(t), direction(tangent(curve, t)), tie, dependenceTolerance(curve));
      }
    });
    for (const [index, stiffness] of boundaryConditions.elasticInterfaces) {
      const { curve, left, twin = index } = part.edges[index];
      if (this.bodyOfFace[left] === this.bodyOfFace[part.edges[twin].right]) continue;
      for (const t of constraintPoints(curve)) {
        for (const direction of [leftNormal(tangent(curve, t)), tangent(curve, t)].filter(
          (_, axis) => stiffness[axis],
        )) {
          const other = this.along(part.edges[twin].right, curve.at(t), scale(direction, -1));
          constraints.add(
            [...this.along(left, curve.at(t), direction), ...other],
            isPreferredSlave,
            dependenceTolerance(curve),
          );
        }
      }
    }
    for (const { vertex, direction, tie } of boundaryConditions.joints)
      constrain(faceAt(part, vertex), part.vertices[vertex].at, direction, tie);
    for (const { edges, direction, tie } of boundaryConditions.means) {
      constrain(facesOf(part.edges[edges[0]])[0], measureEdges(part, edges).centroid, direction, tie);
    }
    this.free = constraints.freeBasis();
  }

  private gatherBody(seed: number): void {
    const { faces, edges } = this.part;
    const bodyFaces = new Set([seed]);
    for (const face of bodyFaces) {
      this.bodyOfFace[face] = this.bodies.length;
      for (const { edge } of faces[face].loops.flat()) facesOf(edges[edge]).forEach((other) => bodyFaces.add(other));
    }
    const box = boxOfCurves(
      [...bodyFaces].flatMap((face) => faces[face].loops[0].map(({ edge }) => edges[edge].curve)),
    );
    this.bodies.push({ faces: [...bodyFaces], centre: boxCentre(box), size: boxDiagonal(box) });
  }

  /** The coefficients that give a motion's component along `direction` at a point of a face. */
  along(face: number, at: Point, direction: Point): [number, number][] {
    const body = this.bodyOfFace[face];
    const { centre, size } = this.bodies[body];
    const rotationTerm = (direction[1] * (at[0] - centre[0]) - direction[0] * (at[1] - centre[1])) / size;
    return [
      [3 * body, direction[0]],
      [3 * body + 1, direction[1]],
      [3 * body + 2, rotationTerm],
    ];
  }

  displacement(motion: RigidMotion, face: number, at: Point): Point {
    const body = this.bodyOfFace[face];
    const [x, y] = subtract(at, this.bodies[body].centre);
    const rotation = this.rotation(motion, face);
    return [motion[3 * body] - rotation * y, motion[3 * body + 1] + rotation * x];
  }

  /** The displacement that a motion gives at a point condition, along the direction of that condition. */
  displacementAlong(motion: RigidMotion, { vertex, direction }: PointCondition): number {
    return dot(this.displacement(motion, faceAt(this.part, vertex), this.part.vertices[vertex].at), direction);
  }

  rotation(motion: RigidMotion, face: number): number {
    const body = this.bodyOfFace[face];
    return motion[3 * body + 2] / this.bodies[body].size;
  }

  ties(motion: RigidMotion): Float64Array {
    return motion.subarray(3 * this.bodies.length);
  }

  /**
   * The work of the loads on each free motion, and each work as a fraction of the largest work that loads of the same
   * magnitudes could do.
   */
  workOn(loading: MeshLoading): { works: number[]; shares: number[] } {
    const resultant = new Float64Array(this.free.at(0)?.length ?? 0);
    const magnitude = new Float64Array(resultant.length);
    if (this.free.length) {
      loading.forEachForce((face, at, force) => {
        for (const [dof, work] of this.along(face, at, force)) {
          resultant[dof] += work;
          magnitude[dof] += norm(force);
        }
      });
    }
    const works = this.free.map((motion) => dotProduct(motion, 0, resultant, 0, motion.length));
    return {
      works,
      shares: this.free.map(
        (motion, i) => Math.abs(works[i]) / (dotProduct(motion.map(Math.abs), 0, magnitude, 0, motion.length) || 1),
      ),
    };
  }

  /**
   * Throws if the loads would accelerate a body. Otherwise returns the small fraction of the loads that is out of
   * balance.
   */
  checkBalance(loading: MeshLoading): number {
    const { works, shares } = this.workOn(loading);
    const isRough = loading.unenclosed !== undefined && loading.loading.bodyLoads.length > 0;
    // Loads that cancel each other at every point leave only rounding error, which has no reason to balance.
    const excited = shares.findIndex(
      (share, i) =>
        share > (isRough ? ROUGH_BALANCE_TOLERANCE : BALANCE_TOLERANCE) &&
        Math.abs(works[i]) > SUM_ROUNDING * loading.grossForce(),
    );
    if (excited >= 0) throw this.imbalanceError(this.free[excited], works[excited]);
    return Math.max(0, ...shares);
  }

  /** Describes a motion for a message, by its effect on the body that it moves most. */
  describe(motion: RigidMotion): { subject: string; action: string; body: Body; turns: boolean; amount: number } {
    const amounts = this.bodies.map((_, body) => Math.hypot(...motion.subarray(3 * body, 3 * body + 3)));
    const index = amounts.indexOf(Math.max(...amounts));
    const body = this.bodies[index];
    const names = body.faces.map((face) => this.part.faces[face].name);
    const subject = `${names.length > 1 ? 'regions' : 'region'} ${listNames(names)}`;
    const [x, y, turn] = motion.subarray(3 * index);
    if (Math.abs(turn) > NEGLIGIBLE_MOTION * amounts[index]) {
      const pivot = add(body.centre, scale([-y, x], body.size / turn));
      return { subject, action: `turn about ${formatPoint(pivot)}`, body, turns: true, amount: turn / body.size };
    }
    return { subject, action: `move along ${directionName(x, y)}`, body, turns: false, amount: Math.hypot(x, y) };
  }

  private imbalanceError(motion: RigidMotion, work: number): InputError {
    const pointSupport = this.boundaryConditions.unloadedPoints.find(
      (point) => Math.abs(this.displacementAlong(motion, point)) > NEGLIGIBLE_MOTION,
    );
    if (pointSupport) return pointSupportError(this.part, pointSupport.support, pointSupport.vertex);
    const { subject, action, body, turns, amount } = this.describe(motion);
    const excess = `${turns ? 'a moment' : 'a force'} of ${formatNumber(Math.abs(work / amount))}`;
    return new InputError(
      `Nothing holds ${subject}, which the loads (${excess} out of balance) would make ${action} as a rigid body; add a support against that, or balance the loads.`,
      { path: ['supports'], at: body.centre },
    );
  }
}

/** Names a direction for a message: by an axis if it is along one, or else by its unit vector. */
function directionName(x: number, y: number): string {
  if (Math.abs(y) < NEGLIGIBLE_MOTION * Math.abs(x)) return 'x';
  if (Math.abs(x) < NEGLIGIBLE_MOTION * Math.abs(y)) return 'y';
  return formatPoint(unit([x, y]));
}

export function pointSupportError(part: Part, support: string, vertex: number): InputError {
  const { at } = part.vertices[vertex];
  return new InputError(
    `Support "${support}" would carry a force at the single point ${formatPoint(at)}, where stress and deflection are infinite; add "width", the length of boundary that it holds, such as ${proposedWidth(part)}.`,
    { path: ['supports', support], at },
  );
}
