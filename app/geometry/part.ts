import type { Curve } from './curve';
import { integrate, sweptAngle, sweptArea } from './pieces';
import { norm, TURN, type Box, type Point } from './vector';

export const OUTSIDE = -1;

export interface Vertex {
  at: Point;
  /** The name of the model's point. There is none at the knot of a spline, or where a circle starts and ends. */
  name?: string;
}

/** The part of one of the model's curves between two vertices. It is analytic: it has no knot inside. */
export interface Edge {
  /** The name of the model's curve. */
  name: string;
  curve: Curve;
  from: number;
  to: number;
  /** The face on each side, or OUTSIDE. An embedded curve has the same face on both sides. */
  left: number;
  right: number;
  /** If the edge is one side of a slit, the edge that is the other side. */
  twin?: number;
}

export interface DirectedEdge {
  edge: number;
  forward: boolean;
}

export type Loop = DirectedEdge[];

export interface Face {
  name: string;
  /** The outline, then the holes; each runs with the face on its left. */
  loops: Loop[];
  embeddedEdges: number[];
  embeddedVertices: number[];
  area: number;
}

/** The checked geometry of a model: edges meet only at vertices, and faces do not overlap. */
export interface Part {
  vertices: Vertex[];
  edges: Edge[];
  faces: Face[];
  box: Box;
  /** The diagonal of the box. */
  size: number;
  /** Points closer than this are one point. */
  tolerance: number;
  /** If the part has been cut open along slits, this is the part before the cut. */
  whole?: Part;
}

/** Indices of the vertices, edges and faces that a support, load or probe is applied to. */
export interface Target {
  vertices: number[];
  edges: number[];
  faces: number[];
}

type Edges = readonly Pick<Edge, 'curve'>[];

/** Positive when the loop runs anticlockwise. */
export function loopArea(edges: Edges, loop: Loop): number {
  const origin = edges[loop[0].edge].curve.at(0);
  return loop.reduce((sum, { edge, forward }) => sum + (forward ? 1 : -1) * sweptArea(edges[edge].curve, origin), 0);
}

export function loopContains(edges: Edges, loop: Loop, point: Point): boolean {
  const angle = loop.reduce(
    (sum, { edge, forward }) => sum + (forward ? 1 : -1) * sweptAngle(edges[edge].curve, point),
    0,
  );
  return Math.round(angle / TURN) !== 0;
}

export function faceContains(edges: Edges, { loops }: Pick<Face, 'loops'>, point: Point): boolean {
  return loops.every((loop, index) => loopContains(edges, loop, point) === (index === 0));
}

export function reversed(loop: Loop): Loop {
  return loop.map(({ edge, forward }) => ({ edge, forward: !forward })).reverse();
}

export function facesOf(edge: Edge): number[] {
  return [...new Set([edge.left, edge.right])].filter((face) => face !== OUTSIDE);
}

export function isBoundary(edge: Edge): boolean {
  return edge.left === OUTSIDE || edge.right === OUTSIDE;
}

/** ∫ f ds over edges. */
export function integrateAlong({ edges }: Part, indices: readonly number[], f: (at: Point) => number): number {
  return indices
    .map((index) => edges[index].curve)
    .reduce((sum, curve) => sum + integrate(curve, (t) => f(curve.at(t)) * norm(curve.derivative(t))), 0);
}

/** A face that a vertex belongs to. */
export function faceAt({ edges, faces }: Part, vertex: number): number {
  const edge = edges.find(({ from, to }) => from === vertex || to === vertex);
  return edge ? facesOf(edge)[0] : faces.findIndex(({ embeddedVertices }) => embeddedVertices.includes(vertex));
}

/** The length of some edges, and their centroid. */
export function measureEdges(part: Part, edges: readonly number[]): { length: number; centroid: Point } {
  const length = integrateAlong(part, edges, () => 1);
  return {
    length,
    centroid: [integrateAlong(part, edges, ([x]) => x) / length, integrateAlong(part, edges, ([, y]) => y) / length],
  };
}
