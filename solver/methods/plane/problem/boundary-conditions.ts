// The supports and the elastic interfaces of a plane problem, as Dirichlet conditions and springs on the edges and
// vertices of the part. Nothing here depends on a mesh.
import { InputError } from '../../../../app/errors';
import { constant, type Distribution } from '../../../../app/expression/compile';
import { facesOf, isBoundary, OUTSIDE, type Part } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { add, cross, dot, leftNormal, scale, unit, type Point } from '../../../../app/geometry/vector';
import type { Support } from '../../../../app/model/resolved';
import type { Problem } from '../../../../app/problem/problem';
import { endsAt, isParallel, SLIGHT_KINK, spansPlane } from '../../../mesh/corners';

/** A condition on one component of the displacement. */
export interface DirichletCondition {
  support: string;
  /** The prescribed displacement. A tied condition has none. */
  value?: Distribution;
  /** The index of a tie: an unknown displacement that all the conditions with this index share. */
  tie?: number;
}

/** A Dirichlet condition at every point of an edge. */
export interface EdgeCondition extends DirichletCondition {
  edge: number;
  /** Gives the unit vector of the constrained component from the edge's unit tangent. */
  direction: (tangent: Point) => Point;
}

export interface PointCondition extends DirichletCondition {
  vertex: number;
  direction: Point;
}

/**
 * A condition on the mean displacement of the edges around a vertex. It models a point support with a width, whose
 * reaction is spread evenly over those edges.
 */
export interface MeanCondition extends PointCondition {
  edges: number[];
}

/** An elastic support along an edge, which is a Robin condition. */
export interface Spring {
  support: string;
  /** The force per length for a unit displacement: normal, then tangential. */
  stiffness: Point;
}

export interface BoundaryConditions {
  /** The Dirichlet conditions of each edge. An edge has at most two. */
  byEdge: EdgeCondition[][];
  /** The elastic supports of each edge. */
  springs: Spring[][];
  /** The stiffness per length of each elastic interface, keyed by the edge on its left side. */
  elasticInterfaces: Map<number, Point>;
  means: MeanCondition[];
  /** The conditions at vertices where a stiffener carries the reaction. */
  joints: PointCondition[];
  /**
   * The conditions at all other vertices. A point force on a plane part has infinite energy, so these conditions can
   * only fix a rigid-body motion, and must carry no force.
   */
  unloadedPoints: PointCondition[];
  tieCount: number;
}

/**
 * Two unit vectors are taken as exactly parallel if the sine of their angle is below this value, which allows for
 * rounding error.
 */
export const PARALLEL_TOLERANCE = 1e-10;
/**
 * A point condition acts along a stiffener if the sine of their angle is below this value, which allows for rounding
 * error.
 */
const ALONG_STIFFENER_TOLERANCE = 1e-9;
/** The values of a curve's parameter at which the directions of two conditions on that curve are compared. */
const COMPARISON_POINTS = [0, 0.25, 0.5, 0.75, 1];

/**
 * The directions in which a vertex can carry a point force. A vertex without a stiffener has none. At a stiffener, they
 * are the directions of the stiffeners and of the edge conditions that end at the vertex.
 */
export function loadBearingDirections(
  { part, stiffeners }: Problem,
  byEdge: EdgeCondition[][],
  vertex: number,
): Point[] {
  const ends = endsAt(part, vertex);
  const bars = ends
    .filter(({ edge }) => stiffeners.some(({ edges }) => edges.includes(edge)))
    .map(({ along }) => along);
  return bars.length
    ? [...bars, ...ends.flatMap(({ edge, along }) => byEdge[edge].map(({ direction }) => direction(along)))]
    : [];
}

function refuse(part: Part, support: string, edge: number, complaint: string): never {
  const { name, curve } = part.edges[edge];
  throw new InputError(`Support "${support}" is on curve "${name}", ${complaint}`, {
    path: ['supports', support],
    at: curve.at(0.5),
  });
}

function outwardOf(part: Part, support: string, edge: number): EdgeCondition['direction'] {
  if (!isBoundary(part.edges[edge]))
    refuse(part, support, edge, 'which has material on both sides and so no outward normal; hold ux or uy instead.');
  return (along) => scale(leftNormal(along), part.edges[edge].left === OUTSIDE ? 1 : -1);
}

function normalAt(part: Part, support: string, vertex: number): Point {
  const ends = endsAt(part, vertex);
  const onBoundary = ends.filter(({ edge }) => isBoundary(part.edges[edge]));
  if (!onBoundary.length) {
    throw new InputError(
      `Support "${support}" holds un at a point inside the part, which has no normal; hold ux or uy instead.`,
      { path: ['supports', support], at: part.vertices[vertex].at },
    );
  }
  return unit(onBoundary.map(({ edge, along }) => outwardOf(part, support, edge)(along)).reduce(add));
}

/** Adds a condition to those of its edge. Throws if it constrains a direction that is already constrained. */
function addEdgeCondition(part: Part, existing: EdgeCondition[], added: EdgeCondition): void {
  const { curve, name } = part.edges[added.edge];
  const sines = (other: EdgeCondition): number[] =>
    COMPARISON_POINTS.map((t) => cross(other.direction(tangent(curve, t)), added.direction(tangent(curve, t))));
  // Two directions that turn along a curve are parallel somewhere if the sine of their angle comes near zero or changes
  // sign.
  const becomesParallel = (other: EdgeCondition): boolean =>
    Math.min(...sines(other)) < SLIGHT_KINK && Math.max(...sines(other)) > -SLIGHT_KINK;
  const duplicate = existing.length > 1 ? existing[0] : existing.find(becomesParallel);
  if (duplicate) {
    const subject =
      duplicate.support === added.support
        ? `Support "${duplicate.support}" holds curve "${name}" twice`
        : `Supports "${duplicate.support}" and "${added.support}" both hold curve "${name}"`;
    throw new InputError(`${subject} in one direction; hold each direction once.`, {
      path: ['supports', added.support],
      at: curve.at(0.5),
    });
  }
  existing.push(added);
}

function addSprings(
  { part, sections }: Problem,
  { name: support, spring, target, patches }: Support,
  springs: Spring[][],
): void {
  if (!spring) return;
  for (const edge of [...target.edges, ...patches.flatMap(({ edges }) => edges)]) {
    const [first, second = first] = facesOf(part.edges[edge]).map((face) => sections[face].thickness);
    if (first !== second)
      refuse(
        part,
        support,
        edge,
        'where the thickness changes and a stiffness per area is ambiguous; move it off the step.',
      );
    springs[edge].push({ support, stiffness: scale(spring, first) });
  }
}

/** The thickness over which faces touch, which is that of the thinnest face. */
export const contactThickness = ({ sections }: Problem, faces: number[]): number =>
  Math.min(...faces.map((face) => sections[face].thickness));

function elasticInterfacesOf(problem: Problem): BoundaryConditions['elasticInterfaces'] {
  const { whole } = problem.part;
  return new Map(
    problem.interfaces.flatMap((entry) =>
      whole && entry.type === 'elastic'
        ? entry.edges.map(
            (edge) => [edge, scale(entry.stiffness, contactThickness(problem, facesOf(whole.edges[edge])))] as const,
          )
        : [],
    ),
  );
}

/**
 * Sorts the conditions at a vertex into those whose reaction a stiffener carries, and those that can carry no force.
 */
function addPointConditions(
  loadBearing: Point[],
  conditions: PointCondition[],
  { joints, unloadedPoints }: BoundaryConditions,
): void {
  const [first, second] = conditions;
  // If two conditions are both oblique to a single stiffener, they are restated along and across the stiffener.
  if (
    loadBearing.length &&
    !spansPlane(loadBearing) &&
    second &&
    !conditions.some(({ direction }) => isParallel(direction, loadBearing[0]))
  ) {
    const [a, b] = conditions.map(({ value }) => value?.at(0, 0) ?? 0);
    const displacement = scale(
      add(scale(leftNormal(second.direction), -a), scale(leftNormal(first.direction), b)),
      1 / cross(first.direction, second.direction),
    );
    conditions = [loadBearing[0], leftNormal(loadBearing[0])].map((direction) => ({
      ...first,
      direction,
      value: constant(dot(displacement, direction)),
    }));
  }
  for (const condition of conditions) {
    const isCarried =
      spansPlane(loadBearing) ||
      (loadBearing.length > 0 && isParallel(condition.direction, loadBearing[0], ALONG_STIFFENER_TOLERANCE));
    if (isCarried) joints.push(condition);
    else unloadedPoints.push(condition);
  }
}

export function boundaryConditionsOf(problem: Problem): BoundaryConditions {
  const { part, supports, physics } = problem;
  const boundaryConditions: BoundaryConditions = {
    byEdge: part.edges.map(() => []),
    springs: part.edges.map(() => []),
    elasticInterfaces: elasticInterfacesOf(problem),
    means: [],
    joints: [],
    unloadedPoints: [],
    tieCount: 0,
  };
  const atPoints: PointCondition[][] = [];
  for (const entry of supports) {
    const { name: support, target, patches } = entry;
    const components = [...entry.restraints].map(([key, value]) => ({
      axis: physics.restraints.find((each) => each.key === key)?.axis,
      prescription: value === 'tied' ? { tie: boundaryConditions.tieCount++ } : { value },
    }));
    const conditionsAt = (vertex: number): PointCondition[] =>
      components.map(({ axis, prescription: { tie, value } }) => ({
        support,
        vertex,
        direction: axis ?? normalAt(part, support, vertex),
        tie,
        value: value && constant(value.at(...part.vertices[vertex].at)),
      }));
    for (const edge of target.edges) {
      for (const { axis, prescription } of components)
        addEdgeCondition(part, boundaryConditions.byEdge[edge], {
          support,
          edge,
          direction: axis ? () => axis : outwardOf(part, support, edge),
          ...prescription,
        });
    }
    boundaryConditions.means.push(
      ...patches.flatMap(({ vertex, edges }) => conditionsAt(vertex).map((condition) => ({ ...condition, edges }))),
    );
    atPoints.push(...target.vertices.map(conditionsAt));
    addSprings(problem, entry, boundaryConditions.springs);
  }
  for (const conditions of atPoints.filter((each) => each.length))
    addPointConditions(
      loadBearingDirections(problem, boundaryConditions.byEdge, conditions[0].vertex),
      conditions,
      boundaryConditions,
    );
  const tied = boundaryConditions.unloadedPoints.find(({ tie }) => tie !== undefined);
  if (tied) {
    throw new InputError(
      `Support "${tied.support}" ties a point, which can pass no force; add "width", or tie curves instead.`,
      { path: ['supports', tied.support], at: part.vertices[tied.vertex].at },
    );
  }
  return boundaryConditions;
}

export const dirichletConditions = ({
  byEdge,
  means,
  joints,
  unloadedPoints,
}: BoundaryConditions): (EdgeCondition | PointCondition)[] => [
  ...byEdge.flat(),
  ...means,
  ...joints,
  ...unloadedPoints,
];

/**
 * Whether rollers or stiffeners meet at an angle that is larger than rounding error, but small enough to be treated as
 * straight.
 */
export function hasSlightKink({ part, stiffeners }: Problem, { byEdge }: BoundaryConditions): boolean {
  const edges = new Set([
    ...stiffeners.flatMap((stiffener) => stiffener.edges),
    ...byEdge.flat().map(({ edge }) => edge),
  ]);
  return [...new Set([...edges].flatMap((edge) => [part.edges[edge].from, part.edges[edge].to]))].some((vertex) => {
    const directions = endsAt(part, vertex).flatMap(({ edge, along }) => [
      ...byEdge[edge].map(({ direction }) => direction(along)),
      ...(stiffeners.some((stiffener) => stiffener.edges.includes(edge)) ? [along] : []),
    ]);
    return directions.some((a) => directions.some((b) => isParallel(a, b) && !isParallel(a, b, PARALLEL_TOLERANCE)));
  });
}
