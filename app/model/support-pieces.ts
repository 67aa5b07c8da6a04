// A support that acts in several separate places, such as the holes of a group of bolts, falls into pieces. Each piece
// has a reaction of its own.
import { assert } from '../errors';
import { DisjointSets } from '../geometry/disjoint-sets';
import { measureEdges, type Part } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { BaseProblem, Support } from './resolved';

/** Curves and points of one support that are connected to each other, and to nothing else of that support. */
export interface SupportPiece {
  /** The name of the support, or of the convection load. */
  support: string;
  /** The names of the model's curves and points. */
  on: string[];
  /** The centroid of the edges, or else the position of the vertex. */
  centroid: Point;
  /** These include the edges that the width of a point covers. */
  edges: ReadonlySet<number>;
  /** The supported points, with or without a width. */
  vertices: ReadonlySet<number>;
}

/** The edge or the vertex of the part on which a boundary condition acts. */
export type Site = { edge: number } | { vertex: number };

/** Whether a site of a support lies on a piece of it. Without a piece the whole support is meant, so every site does. */
export const isOnPiece = (piece: SupportPiece | undefined, site: Site): boolean =>
  !piece || ('edge' in site ? piece.edges.has(site.edge) : piece.vertices.has(site.vertex));

/** What a reaction is summed for: a whole support, by its name, or one piece of a support. */
export type ReactionOwner = string | SupportPiece;

/** Tells whose reaction the force of a support at a site counts towards. */
export type OwnerOf = (support: string, site: Site) => ReactionOwner;

export const wholeSupport: OwnerOf = (support) => support;

export const ownerAmong =
  (pieces: readonly SupportPiece[]): OwnerOf =>
  (support, site) =>
    pieces.find((piece) => piece.support === support && isOnPiece(piece, site)) ?? support;

/** One edge or one point of a support. */
interface Member {
  name: string;
  edges: number[];
  vertices: number[];
}

type Extent = Pick<Support, 'name' | 'target' | 'patches' | 'pointNames'>;

function membersOf(part: Part, { target, patches, pointNames }: Extent): Member[] {
  const point = (vertex: number, edges: number[]): Member => {
    const name = pointNames.get(vertex);
    assert(name !== undefined, 'a support names each of its points');
    return { name, edges, vertices: [vertex] };
  };
  return [
    ...target.edges.map((edge) => ({ name: part.edges[edge].name, edges: [edge], vertices: [] })),
    ...target.vertices.map((vertex) => point(vertex, [])),
    ...patches.map(({ vertex, edges }) => point(vertex, edges)),
  ];
}

function piecesOf(part: Part, support: Extent): SupportPiece[] {
  const members = membersOf(part, support);
  const connected = new DisjointSets();
  // The members are joined through their names, so that a curve stays one piece where a crack cuts it in two.
  const keyOf = ({ name }: Member): string => `name ${name}`;
  for (const member of members) {
    const ends = member.edges.flatMap((edge) => [part.edges[edge].from, part.edges[edge].to]);
    for (const vertex of [...member.vertices, ...ends]) connected.join([keyOf(member), `vertex ${vertex}`]);
  }
  const groups = new Map<string, Member[]>();
  for (const member of members) {
    const root = connected.rootOf(keyOf(member));
    groups.set(root, [...(groups.get(root) ?? []), member]);
  }
  return [...groups.values()].map((group) => {
    const edges = new Set(group.flatMap((member) => member.edges));
    const vertices = new Set(group.flatMap((member) => member.vertices));
    return {
      support: support.name,
      on: [...new Set(group.map(({ name }) => name))],
      centroid: edges.size ? centroidOf(part, [...edges]) : part.vertices[group[0].vertices[0]].at,
      edges,
      vertices,
    };
  });
}

/** The quadrature leaves a relative error below this in a centroid. */
const CENTROID_ROUNDING = 1e-13;
/** A centroid is rounded to this many digits, so that the centre of a hole has the coordinates that were typed. */
const CENTROID_DIGITS = 13;

function centroidOf(part: Part, edges: number[]): Point {
  const [x, y] = measureEdges(part, edges).centroid.map((coordinate) =>
    Math.abs(coordinate) < CENTROID_ROUNDING * part.size ? 0 : Number(coordinate.toPrecision(CENTROID_DIGITS)),
  );
  return [x, y];
}

/** The pieces of every support and every convection load that has more than one. */
export function separatePieces({ part, supports, loads }: BaseProblem): SupportPiece[] {
  const convections = loads
    .filter(({ coefficient }) => coefficient !== undefined)
    .map(({ name, target }) => ({ name, target, patches: [], pointNames: new Map<number, string>() }));
  return [...supports, ...convections]
    .map((support) => piecesOf(part, support))
    .filter((pieces) => pieces.length > 1)
    .flat();
}
