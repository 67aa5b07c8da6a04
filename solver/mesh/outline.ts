// Cuts the part's edges into the sides of the mesh. Both meshers fill this outline without changing it, so the outline
// must already be fine enough for curvature, narrow ligaments and nearby small features.
import { InputError } from '../../app/errors';
import { formatPoint } from '../../app/format';
import { BoxIndex } from '../../app/geometry/box-index';
import { line } from '../../app/geometry/curve';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import {
  curveLength,
  deviation,
  nearlyStraightPieces,
  piece,
  pieceBox,
  splitPiece,
  subdivide,
  type Piece,
} from '../../app/geometry/pieces';
import {
  between,
  boxOf,
  closestOnSegments,
  cross,
  distance,
  distanceToSegment,
  subtract,
  type Point,
} from '../../app/geometry/vector';
import { fitChordOffset, isAccurateSeries, parameterOver } from './chord-offset';
import type { Segment } from './mesh';
import { MAX_ELEMENTS, type Sizes } from './sizes';
import { wedgeTips } from './wedges';

export interface Outline {
  /** The part's vertices come first. */
  points: Point[];
  segments: Segment[];
  /** The target length of the sides at each point. */
  spacing: number[];
  /** The distance from each point to the nearest side that does not end there, but at most the point's spacing. */
  clearance: number[];
}

/** A future side of the mesh. An embedded point is stored in the same form, with the edge −1 and no length. */
interface OutlineSide extends Piece {
  edge: number;
  start: number;
  end: number;
  /** If this is one of the two equal sides that form the tip of a sharp wedge, the vertex at that tip. */
  tip?: number;
}

/** The largest `deviation` of a side from its chord. Sides that bend more would distort their elements. */
const MAX_DEVIATION = 0.2;
/**
 * A side may be this many times as long as its neighbour, or as the width of the material next to it. The value is not
 * a round number, so that a part with round dimensions does not fall exactly on the limit.
 */
const MAX_LENGTH_RATIO = 2.47;
/** A curved side may bulge from its chord by at most this share of its distance from any other side. */
const MAX_BULGE_RATIO = 0.15;
/** A side may exceed its target size by this factor, so that rounding does not split a side of exactly that size. */
const SIZE_MARGIN = 1.001;
/** This is subtracted before a number of sides is rounded up, so that rounding error does not add a side. */
const COUNT_MARGIN = 1e-6;
/**
 * A side shorter than this many geometric tolerances is never halved, because the new point would almost coincide with
 * its ends.
 */
const MIN_SIDE_IN_TOLERANCES = 4;
/**
 * The maximum number of sides in the outline. Each side leads to several elements, so more sides would exceed
 * `MAX_ELEMENTS`.
 */
const MAX_SIDES = MAX_ELEMENTS / 4;

const lengthOf = ({ from, to }: Piece): number => distance(from, to);

export class OutlineBuilder {
  private readonly points: Point[];
  private readonly embeddedPoints: OutlineSide[];
  private sides: OutlineSide[];

  constructor(
    private readonly part: Part,
    private readonly sizes: Sizes,
  ) {
    this.points = part.vertices.map(({ at }) => at);
    this.embeddedPoints = part.faces
      .flatMap(({ embeddedVertices }) => embeddedVertices)
      .map((vertex) => {
        const at = this.points[vertex];
        return { ...piece(line(at, at), 0, 1), edge: -1, start: vertex, end: vertex };
      });
    const tips = wedgeTips(part, sizes);
    this.sides = part.edges.flatMap((_, edge) => this.initialSides(edge, tips[edge]));
    this.grade();
  }

  outline(): Outline {
    const spacing = this.points.map((_, point) => this.sizes.vertices[point] ?? Infinity);
    for (const side of this.sides) {
      for (const point of [side.start, side.end]) spacing[point] = Math.min(spacing[point], lengthOf(side));
    }
    const index = new BoxIndex([...this.sides, ...this.embeddedPoints], pieceBox);
    for (const embedded of this.embeddedPoints)
      spacing[embedded.start] = Math.min(spacing[embedded.start], this.sizes.faces[this.facesBeside(embedded)[0]]);
    const clearance = this.points.map((at, point) =>
      index
        .search(boxOf([at], spacing[point]))
        .filter(({ start, end }) => start !== point && end !== point)
        .reduce((least, { from, to }) => Math.min(least, distanceToSegment(at, from, to)), spacing[point]),
    );
    for (const { start } of this.embeddedPoints) spacing[start] = clearance[start];
    const segments = this.sides.map(({ edge, start, end, t0, t1 }) => ({ edge, from: start, to: end, t0, t1 }));
    return { points: this.points, segments, spacing, clearance };
  }

  /** Halves the sides that start where these segments start, and grades the outline again. */
  split(segments: readonly Segment[]): void {
    const wanted = new Set(segments.map(({ edge, from }) => `${edge} ${from}`));
    this.halve(new Set(this.sides.filter(({ edge, start }) => wanted.has(`${edge} ${start}`))));
    this.grade();
  }

  private initialSides(edge: number, [afterTip, beforeTip]: readonly [number, number]): OutlineSide[] {
    const { curve, from, to } = this.part.edges[edge];
    const share = beforeTip - afterTip;
    const count = Math.ceil(
      share * Math.max(curveLength(curve) / this.sizes.edges[edge], nearlyStraightPieces(curve).length) - COUNT_MARGIN,
    );
    const even = Array.from({ length: count }, (_, i) => afterTip + (share * i) / count);
    const cuts = [...new Set([0, ...even, beforeTip, 1])];
    const pieces = cuts
      .slice(1)
      .flatMap((t1, i) => subdivide(piece(curve, cuts[i], t1), (part) => this.isFine(part, edge)));
    let start = from;
    return pieces.map((part, i) => {
      const last = i === pieces.length - 1;
      const end = last ? to : this.points.push(part.to) - 1;
      const tip = i === 0 && afterTip > 0 ? from : last && beforeTip < 1 ? to : undefined;
      const side = { ...part, edge, start, end, tip };
      start = end;
      return side;
    });
  }

  private isFine(part: Piece, edge: number): boolean {
    const length = lengthOf(part);
    if (length > SIZE_MARGIN * this.sizes.edges[edge] || deviation(part) > MAX_DEVIATION) return false;
    return isAccurateSeries(fitChordOffset(part), length, this.part.size);
  }

  /** Halves sides until none is too long for its neighbours, or for the features near it. */
  private grade(): void {
    for (;;) {
      const index = new BoxIndex([...this.sides, ...this.embeddedPoints], pieceBox);
      const coarse = this.sides.filter((side) => this.isCoarse(side, index));
      if (!coarse.length) return;
      if (this.sides.length + coarse.length > MAX_SIDES) {
        const { edge, from } = coarse[coarse.length >> 1];
        const { name } = this.part.edges[edge];
        const message = `The part is too thin along curve "${name}", near ${formatPoint(from)}, to be meshed; thicken it there.`;
        throw new InputError(message, { path: ['curves', name], at: from });
      }
      this.halve(new Set(coarse));
    }
  }

  private isCoarse(side: OutlineSide, index: BoxIndex<OutlineSide>): boolean {
    const length = lengthOf(side);
    if (length < MIN_SIDE_IN_TOLERANCES * this.part.tolerance) return false;
    if ([side.start, side.end].some((point) => length > SIZE_MARGIN * this.sizes.vertices[point])) return true;
    const reach = Math.max(length / MAX_LENGTH_RATIO, side.bulge / MAX_BULGE_RATIO);
    return index.search(pieceBox(side, reach)).some((other) => {
      if (other === side || this.formsTip(side, other)) return false;
      const shared = [other.start, other.end].filter((point) => point === side.start || point === side.end);
      if (shared.length === 2) return side.bulge > 0;
      if (shared.length) return length > MAX_LENGTH_RATIO * lengthOf(other);
      const { s, t, gap } = closestOnSegments(side.from, side.to, other.from, other.to);
      if (side.bulge > MAX_BULGE_RATIO * gap) return true;
      if (length <= MAX_LENGTH_RATIO * (gap + side.bulge + other.bulge)) return false;
      // A narrow gap needs a fine mesh only if the gap is material (a ligament), and not if it is empty (a slot).
      const towards = subtract(between(other.from, other.to, t), between(side.from, side.to, s));
      const { left, right } = this.part.edges[side.edge];
      const face = cross(subtract(side.to, side.from), towards) >= 0 ? left : right;
      return face !== OUTSIDE && this.facesBeside(other).includes(face);
    });
  }

  /**
   * Whether `other` lies on an edge of the wedge whose tip this side forms. A wedge has the same shape at every scale,
   * so halving its tip would never move the tip further from those edges, relative to its length.
   */
  private formsTip({ tip }: OutlineSide, other: OutlineSide): boolean {
    const edge = this.part.edges[other.edge];
    return tip !== undefined && other.edge >= 0 && (edge.from === tip || edge.to === tip);
  }

  private facesBeside({ edge, start }: OutlineSide): number[] {
    if (edge >= 0) return [this.part.edges[edge].left, this.part.edges[edge].right];
    return [this.part.faces.findIndex(({ embeddedVertices }) => embeddedVertices.includes(start))];
  }

  private halve(coarse: Set<OutlineSide>): void {
    const tips = new Set([...coarse].map(({ tip }) => tip).filter((tip) => tip !== undefined));
    this.sides = this.sides.flatMap((side) => {
      const { edge, start, end, tip } = side;
      if (!coarse.has(side) && (tip === undefined || !tips.has(tip))) return [side];
      const [first, second] = splitPiece(side, parameterOver(side, 0));
      const middle = this.points.push(first.to) - 1;
      return [
        { ...first, edge, start, end: middle, tip: tip === start ? tip : undefined },
        { ...second, edge, start: middle, end, tip: tip === end ? tip : undefined },
      ];
    });
  }
}
