import { InputError } from '../../../../app/errors';
import { constant, type Distribution } from '../../../../app/expression/compile';
import { facesOf, isBoundary, OUTSIDE, type Part } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { add, cross, dot, leftNormal, scale, unit, type Point } from '../../../../app/geometry/vector';
import type { Problem, Support } from '../../../../app/model/problem';
import { endsAt, isParallel, SLIGHT_KINK, spansPlane } from '../../../mesh/corners';

/** One component of displacement that a support holds. */
export interface DirichletCondition {
  support: string;
  /** The prescribed value, unless it is tied. */
  value?: Distribution;
  /** The number of the free value that it shares with others. */
  tie?: number;
}

/** At every point of an edge. */
export interface EdgeCondition extends DirichletCondition {
  edge: number;
  /** The unit vector along which it holds, given the edge's unit tangent. */
  direction: (tangent: Point) => Point;
}

export interface PointCondition extends DirichletCondition {
  vertex: number;
  direction: Point;
}

/** In the mean over the edges around a point, so that its reaction is spread evenly. */
export interface MeanCondition extends PointCondition {
  edges: number[];
}

export interface Spring {
  support: string;
  /** Force per length per displacement: normal, then tangential. */
  stiffness: Point;
}

export interface BoundaryConditions {
  /** For each edge, at most two. */
  byEdge: EdgeCondition[][];
  springs: Spring[][];
  /** The stiffness per length of the elastic interfaces, by the edge of their left face. */
  links: Map<number, Point>;
  means: MeanCondition[];
  /** At points where a stiffener carries the reaction. */
  joints: PointCondition[];
  /** At other points. They can fix a rigid motion, but can carry no force. */
  idle: PointCondition[];
  tieCount: number;
}

/** The directions in which a vertex can take a force: none without a stiffener, else along stiffeners and supports. */
export function carriedAt({ part, stiffeners }: Problem, byEdge: EdgeCondition[][], vertex: number): Point[] {
  const ends = endsAt(part, vertex);
  const bars = ends
    .filter(({ edge }) => stiffeners.some(({ edges }) => edges.includes(edge)))
    .map(({ along }) => along);
  return bars.length
    ? [...bars, ...ends.flatMap(({ edge, along }) => byEdge[edge].map(({ direction }) => direction(along)))]
    : [];
}

/** The directions that are left when these are held. */
export function freeDirections(held: Point[]): Point[] {
  if (held.length) return spansPlane(held) ? [] : [leftNormal(held[0])];
  return [
    [1, 0],
    [0, 1],
  ];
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

function holdEdge(part: Part, held: EdgeCondition[], restraint: EdgeCondition): void {
  const { curve, name } = part.edges[restraint.edge];
  const crossings = (other: EdgeCondition): number[] =>
    [0, 0.25, 0.5, 0.75, 1].map((t) =>
      cross(other.direction(tangent(curve, t)), restraint.direction(tangent(curve, t))),
    );
  const twin =
    held.length > 1
      ? held[0]
      : held.find(
          (other) => Math.min(...crossings(other)) < SLIGHT_KINK && Math.max(...crossings(other)) > -SLIGHT_KINK,
        );
  if (twin) {
    const subject =
      twin.support === restraint.support
        ? `Support "${twin.support}" holds curve "${name}" twice`
        : `Supports "${twin.support}" and "${restraint.support}" both hold curve "${name}"`;
    throw new InputError(`${subject} in one direction; hold each direction once.`, {
      path: ['supports', restraint.support],
      at: curve.at(0.5),
    });
  }
  held.push(restraint);
}

function addSprings(
  { part, sections }: Problem,
  { name: support, spring, target, patches }: Support,
  springs: Spring[][],
): void {
  for (const edge of spring ? [...target.edges, ...patches.flatMap(({ edges }) => edges)] : []) {
    const [first, second = first] = facesOf(part.edges[edge]).map((face) => sections[face].thickness);
    if (first !== second)
      refuse(
        part,
        support,
        edge,
        'where the thickness changes and a stiffness per area is ambiguous; move it off the step.',
      );
    springs[edge].push({ support, stiffness: scale(spring ?? [0, 0], first) });
  }
}

/** Where regions differ in thickness, they touch over the thinner one's. */
export const contactThickness = ({ sections }: Problem, faces: number[]): number =>
  Math.min(...faces.map((face) => sections[face].thickness));

function linksOf(problem: Problem): BoundaryConditions['links'] {
  const { whole } = problem.part;
  return new Map(
    problem.interfaces.flatMap((joint) =>
      whole && joint.type === 'elastic'
        ? joint.edges.map(
            (edge) => [edge, scale(joint.stiffness, contactThickness(problem, facesOf(whole.edges[edge])))] as const,
          )
        : [],
    ),
  );
}

/** Parts what is held at a bare point into what a stiffener carries and what nothing can. */
function holdPoint(carried: Point[], holds: PointCondition[], { joints, idle }: BoundaryConditions): void {
  const [first, second] = holds;
  if (
    carried.length &&
    !spansPlane(carried) &&
    second &&
    !holds.some(({ direction }) => isParallel(direction, carried[0]))
  ) {
    const [a, b] = holds.map(({ value }) => value?.at(0, 0) ?? 0);
    const moved = scale(
      add(scale(leftNormal(second.direction), -a), scale(leftNormal(first.direction), b)),
      1 / cross(first.direction, second.direction),
    );
    holds = [carried[0], leftNormal(carried[0])].map((direction) => ({
      ...first,
      direction,
      value: constant(dot(moved, direction)),
    }));
  }
  for (const hold of holds)
    (spansPlane(carried) || (carried.length && isParallel(hold.direction, carried[0], 1e-9)) ? joints : idle).push(
      hold,
    );
}

export function boundaryConditionsOf(problem: Problem): BoundaryConditions {
  const { part, supports, physics } = problem;
  const restraints: BoundaryConditions = {
    byEdge: part.edges.map(() => []),
    springs: part.edges.map(() => []),
    links: linksOf(problem),
    means: [],
    joints: [],
    idle: [],
    tieCount: 0,
  };
  const atPoints: PointCondition[][] = [];
  for (const entry of supports) {
    const { name: support, target, patches } = entry;
    const components = [...entry.restraints].map(([key, value]) => ({
      axis: physics.restraints.find((restraint) => restraint.key === key)?.axis,
      held: value === 'tied' ? { tie: restraints.tieCount++ } : { value },
    }));
    const holdsAt = (vertex: number): PointCondition[] =>
      components.map(({ axis, held: { tie, value } }) => ({
        support,
        vertex,
        direction: axis ?? normalAt(part, support, vertex),
        tie,
        value: value && constant(value.at(...part.vertices[vertex].at)),
      }));
    for (const edge of target.edges) {
      for (const { axis, held } of components)
        holdEdge(part, restraints.byEdge[edge], {
          support,
          edge,
          direction: axis ? () => axis : outwardOf(part, support, edge),
          ...held,
        });
    }
    restraints.means.push(
      ...patches.flatMap(({ vertex, edges }) => holdsAt(vertex).map((hold) => ({ ...hold, edges }))),
    );
    atPoints.push(...target.vertices.map(holdsAt));
    addSprings(problem, entry, restraints.springs);
  }
  for (const holds of atPoints.filter((each) => each.length))
    holdPoint(carriedAt(problem, restraints.byEdge, holds[0].vertex), holds, restraints);
  const tied = restraints.idle.find(({ tie }) => tie !== undefined);
  if (tied) {
    throw new InputError(
      `Support "${tied.support}" ties a point, which can pass no force; add "width", or tie curves instead.`,
      { path: ['supports', tied.support], at: part.vertices[tied.vertex].at },
    );
  }
  return restraints;
}

export const dirichletConditions = ({ byEdge, means, joints, idle }: BoundaryConditions): DirichletCondition[] => [
  ...byEdge.flat(),
  ...means,
  ...joints,
  ...idle,
];

/** Whether rollers or stiffeners meet at a kink so slight that it is taken for none. */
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
    return directions.some((a) => directions.some((b) => isParallel(a, b) && !isParallel(a, b, 1e-10)));
  });
}
