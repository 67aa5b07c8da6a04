// Cuts the part's edges into the sides of the mesh. Both meshers fill this outline without changing it, so it must
// already be as fine as curvature, narrow ligaments and nearby small features need.
import { InputError } from '../../app/errors';
import { BoxIndex } from '../../app/geometry/box-index';
import { line } from '../../app/geometry/curve';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import {
  curveLength,
  deviation,
  gentlePieces,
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
import { formatPoint } from '../../app/result/format';
import { fitChordOffset, MOST_CHORD_OFFSET_TERMS, parameterOver } from './chord-offset';
import type { Segment } from './mesh';
import { MOST_ELEMENTS, type Sizes } from './sizes';
import { wedgeTips } from './wedges';

export interface Outline {
  /** The part's vertices come first. */
  points: Point[];
  segments: Segment[];
  /** The length of the sides wanted at each point. */
  spacing: number[];
  /** The distance from each point to the nearest side that does not end there, up to its spacing. */
  clearance: number[];
}

/** A side to be, or an embedded point, which has no edge and no length. */
interface Stretch extends Piece {
  edge: number;
  start: number;
  end: number;
  /** The vertex, if this is one of the two equal sides that form the tip of a sharp wedge there. */
  tip?: number;
}

const MOST_DEVIATION = 0.2;
/**
 * A side is no longer than this many times the material across from it, or than its neighbour.
 * It is not a round number, so that round dimensions do not tie with it.
 */
const MOST_ASPECT = 2.47;
/** A side chordOffsets out by no more than this share of the way to any other. */
const MOST_BULGE = 0.15;

const lengthOf = ({ from, to }: Piece): number => distance(from, to);

export class OutlineBuilder {
  private readonly points: Point[];
  private readonly dots: Stretch[];
  private stretches: Stretch[];

  constructor(
    private readonly part: Part,
    private readonly sizes: Sizes,
  ) {
    this.points = part.vertices.map(({ at }) => at);
    this.dots = part.faces
      .flatMap(({ embeddedVertices }) => embeddedVertices)
      .map((vertex) => {
        const at = this.points[vertex];
        return { ...piece(line(at, at), 0, 1), edge: -1, start: vertex, end: vertex };
      });
    const tips = wedgeTips(part, sizes);
    this.stretches = part.edges.flatMap((_, edge) => this.firstCut(edge, tips[edge]));
    this.grade();
  }

  outline(): Outline {
    const spacing = this.points.map((_, point) => this.sizes.vertices[point] ?? Infinity);
    for (const stretch of this.stretches) {
      for (const point of [stretch.start, stretch.end]) spacing[point] = Math.min(spacing[point], lengthOf(stretch));
    }
    const index = new BoxIndex([...this.stretches, ...this.dots], pieceBox);
    for (const dot of this.dots)
      spacing[dot.start] = Math.min(spacing[dot.start], this.sizes.faces[this.facesBeside(dot)[0]]);
    const clearance = this.points.map((at, point) =>
      index
        .search(boxOf([at], spacing[point]))
        .filter(({ start, end }) => start !== point && end !== point)
        .reduce((least, { from, to }) => Math.min(least, distanceToSegment(at, from, to)), spacing[point]),
    );
    for (const { start } of this.dots) spacing[start] = clearance[start];
    const segments = this.stretches.map(({ edge, start, end, t0, t1 }) => ({ edge, from: start, to: end, t0, t1 }));
    return { points: this.points, segments, spacing, clearance };
  }

  /** Halves the sides that start where these do. */
  split(segments: readonly Segment[]): void {
    const wanted = new Set(segments.map(({ edge, from }) => `${edge} ${from}`));
    this.halve(new Set(this.stretches.filter(({ edge, start }) => wanted.has(`${edge} ${start}`))));
    this.grade();
  }

  private firstCut(edge: number, [afterTip, beforeTip]: readonly [number, number]): Stretch[] {
    const { curve, from, to } = this.part.edges[edge];
    const share = beforeTip - afterTip;
    const count = Math.ceil(
      share * Math.max(curveLength(curve) / this.sizes.edges[edge], gentlePieces(curve).length) - 1e-6,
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
      const stretch = { ...part, edge, start, end, tip };
      start = end;
      return stretch;
    });
  }

  private isFine(part: Piece, edge: number): boolean {
    const length = lengthOf(part);
    if (length > 1.001 * this.sizes.edges[edge] || deviation(part) > MOST_DEVIATION) return false;
    const chordOffset = fitChordOffset(part);
    const tail = chordOffset ? Math.max(0, ...chordOffset.slice(MOST_CHORD_OFFSET_TERMS - 2).map(Math.abs)) : 0;
    return tail * length <= 1e-12 * this.part.size;
  }

  private grade(): void {
    for (;;) {
      const index = new BoxIndex([...this.stretches, ...this.dots], pieceBox);
      const coarse = this.stretches.filter((stretch) => this.isCoarse(stretch, index));
      if (!coarse.length) return;
      if (this.stretches.length + coarse.length > MOST_ELEMENTS / 4) {
        const { edge, from } = coarse[coarse.length >> 1];
        const { name } = this.part.edges[edge];
        const message = `The part is too thin along curve "${name}", near ${formatPoint(from)}, to be meshed; thicken it there.`;
        throw new InputError(message, { path: ['curves', name], at: from });
      }
      this.halve(new Set(coarse));
    }
  }

  private isCoarse(stretch: Stretch, index: BoxIndex<Stretch>): boolean {
    const length = lengthOf(stretch);
    if (length < 4 * this.part.tolerance) return false;
    if ([stretch.start, stretch.end].some((point) => length > 1.001 * this.sizes.vertices[point])) return true;
    const reach = Math.max(length / MOST_ASPECT, stretch.bulge / MOST_BULGE);
    return index.search(pieceBox(stretch, reach)).some((other) => {
      if (other === stretch || this.formsTip(stretch, other)) return false;
      const shared = [other.start, other.end].filter((point) => point === stretch.start || point === stretch.end);
      if (shared.length === 2) return stretch.bulge > 0;
      if (shared.length) return length > MOST_ASPECT * lengthOf(other);
      const { s, t, gap } = closestOnSegments(stretch.from, stretch.to, other.from, other.to);
      if (stretch.bulge > MOST_BULGE * gap) return true;
      if (length <= MOST_ASPECT * (gap + stretch.bulge + other.bulge)) return false;
      // A narrow slot needs no fine mesh; a narrow ligament does.
      const towards = subtract(between(other.from, other.to, t), between(stretch.from, stretch.to, s));
      const { left, right } = this.part.edges[stretch.edge];
      const face = cross(subtract(stretch.to, stretch.from), towards) >= 0 ? left : right;
      return face !== OUTSIDE && this.facesBeside(other).includes(face);
    });
  }

  /** A tip is as narrow at every scale, so nothing is gained by halving it for the wedge's own edges. */
  private formsTip({ tip }: Stretch, other: Stretch): boolean {
    const edge = this.part.edges[other.edge];
    return tip !== undefined && other.edge >= 0 && (edge.from === tip || edge.to === tip);
  }

  private facesBeside({ edge, start }: Stretch): number[] {
    if (edge >= 0) return [this.part.edges[edge].left, this.part.edges[edge].right];
    return [this.part.faces.findIndex(({ embeddedVertices }) => embeddedVertices.includes(start))];
  }

  private halve(coarse: Set<Stretch>): void {
    const tips = new Set([...coarse].map(({ tip }) => tip).filter((tip) => tip !== undefined));
    this.stretches = this.stretches.flatMap((stretch) => {
      const { edge, start, end, tip } = stretch;
      if (!coarse.has(stretch) && (tip === undefined || !tips.has(tip))) return [stretch];
      const [first, second] = splitPiece(stretch, parameterOver(stretch, 0));
      const middle = this.points.push(first.to) - 1;
      return [
        { ...first, edge, start, end: middle, tip: tip === start ? tip : undefined },
        { ...second, edge, start: middle, end, tip: tip === end ? tip : undefined },
      ];
    });
  }
}
