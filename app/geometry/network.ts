import { InputError } from '../errors';
import { formatPoint } from '../format';
import { BoxIndex } from './box-index';
import { contacts } from './contact';
import { line, withExactEnds, subcurve, type Curve } from './curve';
import { OUTSIDE, type Edge, type Vertex } from './part';
import { nearlyStraightPieces, nearestOnCurve, nearestOnPiece, piece, pieceBox, type Piece } from './pieces';
import { boxDiagonal, boxOf, clamp, distance, type Box, type Point } from './vector';

/** Curves cut into edges that share their vertices. No edge has a face yet. */
export interface Network {
  vertices: Vertex[];
  edges: Edge[];
  box: Box;
  size: number;
  tolerance: number;
}

/** The geometric tolerance, as a share of the size of the drawing. */
const RELATIVE_TOLERANCE = 1e-9;
/**
 * This share of the largest coordinate is added to the tolerance. It allows for the rounding error of the coordinates,
 * which matters when the drawing is far from the origin.
 */
const COORDINATE_ROUNDING = 1e-14;
/** An edge whose bulge is below this share of the tolerance is replaced by an exact line. */
const STRAIGHT_SHARE = 1e-4;
/**
 * Pieces that share an end touch there, so that end is trimmed before they are tested for contact. The trimmed length
 * is this many geometric tolerances, but it is kept between the two shares of the piece's length below. The maximum
 * share leaves the middle of a short piece untrimmed.
 */
const TRIM_IN_TOLERANCES = 10;
const MIN_TRIM_SHARE = 1e-3;
const MAX_TRIM_SHARE = 0.4;
/** Two edges are reported as overlapping, and not as crossing, if one lies on the other at these parameters. */
const OVERLAP_SAMPLES = [0.3, 0.6];

/** The distance below which two points of a drawing in this box count as the same point. */
export function toleranceFor(box: Box): number {
  return RELATIVE_TOLERANCE * boxDiagonal(box) + COORDINATE_ROUNDING * Math.max(...box.map(Math.abs));
}

export function boxOfCurves(curves: Iterable<Curve>): Box {
  return boxOf(
    [...curves]
      .flatMap(nearlyStraightPieces)
      .flatMap(({ from, to, curve, t0, t1 }) => [from, to, curve.at((t0 + t1) / 2)]),
  );
}

/** Merges points that lie within the tolerance of each other. */
export class VertexSet {
  readonly vertices: Vertex[] = [];
  private readonly cells = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  find(at: Point): number | undefined {
    const [column, row] = this.cellOf(at);
    return [-1, 0, 1]
      .flatMap((i) => [-1, 0, 1].flatMap((j) => this.cells.get(`${column + i},${row + j}`) ?? []))
      .find((index) => distance(this.vertices[index].at, at) <= this.tolerance);
  }

  add(at: Point, name?: string): number {
    const found = this.find(at);
    if (found !== undefined) return found;
    const key = this.cellOf(at).join(',');
    this.cells.set(key, [...(this.cells.get(key) ?? []), this.vertices.length]);
    return this.vertices.push({ at, name }) - 1;
  }

  private cellOf([x, y]: Point): Point {
    return [Math.round(x / this.tolerance), Math.round(y / this.tolerance)];
  }
}

/** Cuts the curves at their knots and at each of `points` that lies on them. */
export function buildNetwork(curves: ReadonlyMap<string, Curve>, points: readonly Vertex[]): Network {
  const box = boxOfCurves(curves.values());
  const tolerance = toleranceFor(box);
  const set = new VertexSet(tolerance);
  for (const { at, name } of points) set.add(at, name);
  const index = new BoxIndex([...set.vertices], ({ at }) => boxOf([at]));

  const edges: Edge[] = [];
  for (const [name, curve] of curves) {
    const cuts = [0, 1, ...curve.knots];
    for (const part of nearlyStraightPieces(curve)) {
      for (const { at } of index.search(pieceBox(part, tolerance))) {
        const nearest = nearestOnPiece(part, at);
        const isNew = cuts.every((t) => distance(curve.at(t), at) > 2 * tolerance);
        if (nearest.distance <= tolerance && isNew) cuts.push(nearest.t);
      }
    }
    cuts.sort((a, b) => a - b);
    for (let i = 1; i < cuts.length; i++) {
      const shape = subcurve(curve, cuts[i - 1], cuts[i]);
      const from = set.add(shape.at(0));
      const to = set.add(shape.at(1));
      const start = set.vertices[from].at;
      const end = set.vertices[to].at;
      const straight =
        nearlyStraightPieces(shape).length === 1 && nearlyStraightPieces(shape)[0].bulge <= STRAIGHT_SHARE * tolerance;
      if (from === to && distance(shape.at(0.5), start) <= tolerance) continue;
      const exact = straight ? line(start, end) : withExactEnds(shape, start, end);
      edges.push({ name, curve: exact, from, to, left: OUTSIDE, right: OUTSIDE });
    }
  }
  return { vertices: set.vertices, edges, box, size: boxDiagonal(box), tolerance };
}

/** Trims the ends that a piece shares with another piece, since the two are allowed to touch there. */
function withoutSharedEnds(part: Piece, other: Piece, tolerance: number): Piece {
  const trim = clamp((TRIM_IN_TOLERANCES * tolerance) / distance(part.from, part.to), MIN_TRIM_SHARE, MAX_TRIM_SHARE);
  const shared = (point: Point): number => (distance(point, other.from) && distance(point, other.to) ? 0 : trim);
  const first = shared(part.from);
  const last = shared(part.to);
  const span = part.t1 - part.t0;
  return first || last ? piece(part.curve, part.t0 + first * span, part.t1 - last * span) : part;
}

/** Throws if two edges cross, touch or overlap anywhere except at their vertices. */
export function checkCrossings({ edges, tolerance }: Network, regionsOf: (edge: Edge) => string[]): void {
  const pieces = edges.flatMap((edge) => nearlyStraightPieces(edge.curve).map((part) => ({ edge, part })));
  const numbered = pieces.map((entry, order) => ({ ...entry, order }));
  const index = new BoxIndex(numbered, ({ part }) => pieceBox(part, tolerance));
  for (const a of numbered) {
    for (const b of index.search(pieceBox(a.part))) {
      if (b.order <= a.order) continue;
      const ends = [a.edge.from, a.edge.to];
      const joined = ends.includes(b.edge.from) || ends.includes(b.edge.to);
      const first = joined ? withoutSharedEnds(a.part, b.part, tolerance) : a.part;
      const second = joined ? withoutSharedEnds(b.part, a.part, tolerance) : b.part;
      const [contact] = contacts(first, second, tolerance);
      if (contact) throw crossingError(a.edge, b.edge, contact.at, tolerance, regionsOf);
    }
  }
}

function crossingError(
  a: Edge,
  b: Edge,
  at: Point,
  tolerance: number,
  regionsOf: (edge: Edge) => string[],
): InputError {
  const path = ['curves', a.name];
  if (a.name === b.name) {
    return new InputError(`Curve "${a.name}" crosses itself at ${formatPoint(at)}; move its control points.`, {
      path,
      at,
    });
  }
  const both = `Curves "${a.name}" and "${b.name}"`;
  if (OVERLAP_SAMPLES.every((t) => nearestOnCurve(b.curve, a.curve.at(t)).distance <= tolerance)) {
    const middle = a.curve.at(0.5);
    return new InputError(
      `${both} overlap at ${formatPoint(middle)}; keep one curve there, and list it in both regions if they are joined.`,
      { path, at: middle },
    );
  }
  const first = regionsOf(a);
  const second = regionsOf(b);
  if (!first.some((region) => second.includes(region))) {
    return new InputError(
      `Regions "${first[0]}" and "${second[0]}" overlap, as their curves "${a.name}" and "${b.name}" cross or touch at ${formatPoint(at)}; move them apart.`,
      { path, at },
    );
  }
  return new InputError(
    `${both} cross or touch at ${formatPoint(at)}; move them so that they meet only at their ends.`,
    {
      path,
      at,
    },
  );
}
