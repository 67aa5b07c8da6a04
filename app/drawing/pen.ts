import { add, dot, leftNormal, norm, scale, subtract, unit, type Point } from '../geometry/vector';
import { polyline } from './view';

export interface Glyph {
  collection: 'supports' | 'loads' | 'stiffeners' | 'interfaces';
  name: string;
  strokes: string;
  fills: string;
  /** Points of the picture that it can be picked at. */
  handles: Point[];
  /** Where its label goes, and the direction in which there is room. */
  label?: { at: Point; away: Point };
}

export class Pen {
  readonly glyph: Glyph;
  private spots: { at: Point; away: Point }[] = [];

  constructor(collection: Glyph['collection'], name: string) {
    this.glyph = { collection, name, strokes: '', fills: '', handles: [] };
  }

  line(...points: Point[]): void {
    this.glyph.strokes += polyline(points);
  }

  /** Notes that the symbol reaches from `from` to `to`. Its label lies beyond that, or else `aside` of its start. */
  reach(from: Point, to: Point, aside?: Point): void {
    this.glyph.handles.push(add(scale(from, 0.3), scale(to, 0.7)));
    this.spots.push(aside ? { at: from, away: aside } : { at: to, away: unit(subtract(to, from)) });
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

  /** A triangle on a line, whose tip holds `tip` against moving towards `away`. */
  roller(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.glyph.fills += polyline([tip, at(8, 4.5), at(8, -4.5)], true);
    this.line(at(11.5, 6), at(11.5, -6));
    this.reach(tip, at(12, 0));
  }

  spring(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.line(tip, at(3, 0), at(5, 4), at(8, -4), at(11, 4), at(14, -4), at(16, 0), at(19, 0));
    this.line(at(19, 6), at(19, -6));
    this.reach(tip, at(19, 0));
  }

  /** A wave, for heat. */
  wave(at: Point): void {
    this.line(...[-6, -3, 0, 3, 6].map((x, i): Point => add(at, [x, [0, -2.5, 0, 2.5, 0][i]])));
    this.reach(at, add(at, [6, 0]));
  }

  ring([x, y]: Point, radius: number): void {
    const arc = (across: number): string => `a${radius} ${radius} 0 1 0 ${across} 0`;
    this.glyph.strokes += `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${arc(2 * radius)}${arc(-2 * radius)}`;
  }

  /** Low for a spot in the middle of a run of like symbols. */
  private crowding({ at, away }: NonNullable<Glyph['label']>): number {
    const alike = this.spots.filter((spot) => dot(spot.away, away) > 0.7);
    return norm(subtract(scale(alike.map((spot) => spot.at).reduce(add), 1 / alike.length), at)) - 4 * alike.length;
  }

  finish(): Glyph {
    // Weighing every spot against every other is too slow for a long row of hatching.
    const stride = Math.ceil(this.spots.length / 40);
    this.spots = this.spots.filter((_, index) => index % stride === 0);
    return {
      ...this.glyph,
      label: this.spots.reduce<Glyph['label']>(
        (best, spot) => (best && this.crowding(best) <= this.crowding(spot) ? best : spot),
        undefined,
      ),
    };
  }
}
