import { tidy } from '../expression/text';
import { roundStep } from '../format';
import { findCrossings } from '../geometry/crossings';
import { line, type Curve } from '../geometry/curve';
import { nearestOnCurve } from '../geometry/pieces';
import { add, distance, subtract, type Point } from '../geometry/vector';
import type { Position } from '../model/base-model';
import { endsOf } from '../model/drawing';
import type { Sheet } from './sheet';
import { coordinatesOn } from './split';

export type SnapKind = 'end' | 'centre' | 'midpoint' | 'quadrant' | 'crossing' | 'curve' | 'aligned' | 'grid' | 'free';

export interface Snap {
  kind: SnapKind;
  at: Point;
  /** Keeps the expressions of what it snapped to. */
  position: Position;
}

export interface SnapOptions {
  /** How near counts as on. */
  reach: number;
  /** The spacing of the grid; none turns snapping off. */
  grid?: number;
  /** The point being drawn from. */
  anchor?: Position;
}

/** Finds where a click is meant to land on one state of a sketch. */
export class Snapper {
  private readonly curves: Map<string, Curve>;
  private readonly landmarks: Snap[] = [];

  /** `ignored` points and curves are the ones being dragged. */
  constructor(
    private readonly sheet: Sheet,
    ignored: ReadonlySet<string> = new Set(),
  ) {
    const { model } = sheet;
    this.curves = new Map(
      [...sheet.curves()].filter(([name]) => ![name, ...endsOf(model.curves[name])].some((each) => ignored.has(each))),
    );
    const note = (kind: SnapKind, position: Position): void =>
      void this.landmarks.push({ kind, position, at: sheet.at(position) });
    for (const name of sheet.points().keys()) if (!ignored.has(name)) note('end', name);
    for (const name of this.curves.keys()) {
      const entry = model.curves[name];
      if ('center' in entry) note('centre', entry.center);
      if (endsOf(entry).length) note('midpoint', coordinatesOn(sheet, name, 0.5));
      else for (const t of [0, 0.25, 0.5, 0.75]) note('quadrant', coordinatesOn(sheet, name, t));
    }
    for (const { first, s } of findCrossings(this.curves, sheet.tolerance()))
      note('crossing', coordinatesOn(sheet, first, s));
  }

  snap(cursor: Point, { reach, grid, anchor }: SnapOptions): Snap {
    const { sheet } = this;
    const made = (kind: SnapKind, position: Position): Snap => ({ kind, position, at: sheet.at(position) });
    const rounded = (step: number): [number, number] => [
      tidy(Math.round(cursor[0] / step) * step),
      tidy(Math.round(cursor[1] / step) * step),
    ];
    if (!grid) return made('free', rounded(roundStep(reach / 100)));
    const nearest = (snaps: Snap[]): Snap | undefined =>
      snaps
        .filter(({ at }) => distance(at, cursor) <= reach)
        .sort(
          (a, b) =>
            distance(a.at, cursor) -
            distance(b.at, cursor) +
            1e-3 * reach * (Number(b.kind === 'end') - Number(a.kind === 'end')),
        )[0];
    const landmark = nearest(this.landmarks);
    if (landmark) return landmark;

    const onGrid = rounded(grid);
    const from = anchor && sheet.at(anchor);
    const level = from && [0, 1].find((axis) => Math.abs(subtract(cursor, from)[axis]) <= reach / 2);
    const aligned =
      anchor && level !== undefined
        ? made('aligned', level ? [onGrid[0], sheet.coordinates(anchor)[1]] : [sheet.coordinates(anchor)[0], onGrid[1]])
        : undefined;
    const [name, curve] =
      [...this.curves].find(([, each]) => nearestOnCurve(each, cursor).distance <= reach / 1.5) ?? [];
    if (name === undefined || !curve) return aligned ?? made('grid', onGrid);
    if (aligned) {
      const along: Point = level ? [grid + 2 * reach, 0] : [0, grid + 2 * reach];
      const guide = line(subtract(aligned.at, along), add(aligned.at, along));
      const crossings = findCrossings(
        new Map([
          ['curve', curve],
          ['guide', guide],
        ]),
        sheet.tolerance(),
      );
      const crossing = nearest(crossings.map(({ s }) => made('crossing', coordinatesOn(sheet, name, s))));
      if (crossing) return crossing;
    }
    return made('curve', coordinatesOn(sheet, name, nearestOnCurve(curve, onGrid).t));
  }
}
