import { add, dot, leftNormal, norm, scale, subtract, unit, type Point } from '../geometry/vector';
import { polyline } from './view';

export interface Glyph {
  collection: 'supports' | 'loads' | 'stiffeners' | 'interfaces';
  name: string;
  strokes: string;
  fills: string;
  /** The points of the picture at which the symbol can be picked. */
  handles: Point[];
  /** The position of the label, and the direction in which there is room for its text. */
  label?: { at: Point; away: Point };
}

/** The maximum number of label positions that are compared. The time grows with the square of this number. */
const MAX_LABEL_CANDIDATES = 40;

/** About cos 45°. Two symbols face the same way if the cosine of the angle between them is larger. */
const SAME_DIRECTION = 0.7;

export class Pen {
  readonly glyph: Glyph;
  private candidates: { at: Point; away: Point }[] = [];

  constructor(collection: Glyph['collection'], name: string) {
    this.glyph = { collection, name, strokes: '', fills: '', handles: [] };
  }

  line(...points: Point[]): void {
    this.glyph.strokes += polyline(points);
  }

  /**
   * Records that the symbol extends from `from` to `to`. A label can go beyond `to`, or beside `from` if `aside` gives
   * a direction.
   */
  recordExtent(from: Point, to: Point, aside?: Point): void {
    this.glyph.handles.push(add(scale(from, 0.3), scale(to, 0.7)));
    this.candidates.push(aside ? { at: from, away: aside } : { at: to, away: unit(subtract(to, from)) });
  }
  arrow(tail: Point, head: Point): void {
    const back = unit(subtract(tail, head));
    const base = add(head, scale(back, 7));
    this.line(tail, base);
    this.glyph.fills += polyline(
      [head, add(base, scale(leftNormal(back), 2.8)), add(base, scale(leftNormal(back), -2.8))],
      true,
    );
  }

  /** Draws a roller support: a triangle on a line, with its apex at `tip` and its base in the direction `away`. */
  roller(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.glyph.fills += polyline([tip, at(8, 4.5), at(8, -4.5)], true);
    this.line(at(11.5, 6), at(11.5, -6));
    this.recordExtent(tip, at(12, 0));
  }

  spring(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.line(tip, at(3, 0), at(5, 4), at(8, -4), at(11, 4), at(14, -4), at(16, 0), at(19, 0));
    this.line(at(19, 6), at(19, -6));
    this.recordExtent(tip, at(19, 0));
  }

  /** Draws a wave, which stands for heat. */
  wave(at: Point): void {
    this.line(...[-6, -3, 0, 3, 6].map((x, i): Point => add(at, [x, [0, -2.5, 0, 2.5, 0][i]])));
    this.recordExtent(at, add(at, [6, 0]));
  }

  ring([x, y]: Point, radius: number): void {
    const arc = (across: number): string => `a${radius} ${radius} 0 1 0 ${across} 0`;
    this.glyph.strokes += `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${arc(2 * radius)}${arc(-2 * radius)}`;
  }

  /**
   * Scores a position for the label. The score is lowest in the middle of a long row of symbols that face the same way.
   */
  private crowding({ at, away }: NonNullable<Glyph['label']>): number {
    const alike = this.candidates.filter((candidate) => dot(candidate.away, away) > SAME_DIRECTION);
    return (
      norm(subtract(scale(alike.map((candidate) => candidate.at).reduce(add), 1 / alike.length), at)) - 4 * alike.length
    );
  }

  finish(): Glyph {
    // Comparing every candidate with every other would be too slow for a long row of hatching, so only a sample is
    // kept.
    const stride = Math.ceil(this.candidates.length / MAX_LABEL_CANDIDATES);
    this.candidates = this.candidates.filter((_, index) => index % stride === 0);
    return {
      ...this.glyph,
      label: this.candidates.reduce<Glyph['label']>(
        (best, candidate) => (best && this.crowding(best) <= this.crowding(candidate) ? best : candidate),
        undefined,
      ),
    };
  }
}
