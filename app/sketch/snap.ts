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
  /** The same place as `at`, with the expressions of the geometry that it snapped to. */
  position: Position;
}

export interface SnapOptions {
  /** The greatest distance from the cursor at which a point attracts it. */
  reach: number;
  /** The spacing of the grid. If it is absent, all snapping is off. */
  grid?: number;
  /** The point from which the user is drawing. The cursor snaps to the horizontal and vertical lines through it. */
  anchor?: Position;
}

/**
 * Without snapping, coordinates are still rounded to a step of about reach / FREE_STEPS_PER_REACH, so that they have
 * few digits.
 */
const FREE_STEPS_PER_REACH = 100;
/**
 * An end point counts as nearer by this fraction of `reach`, so that it is preferred to another point at the same
 * place.
 */
const END_PREFERENCE = 1e-3;
/** Curves and alignment attract the cursor over a shorter distance than points do: `reach` divided by these. */
const CURVE_REACH_DIVISOR = 1.5;
const ALIGNMENT_REACH_DIVISOR = 2;

/** Finds the point that the user means by a click. Make a new one whenever the sketch changes. */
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
    if (!grid) return made('free', rounded(roundStep(reach / FREE_STEPS_PER_REACH)));
    const nearest = (snaps: Snap[]): Snap | undefined =>
      snaps
        .filter(({ at }) => distance(at, cursor) <= reach)
        .sort(
          (a, b) =>
            distance(a.at, cursor) -
            distance(b.at, cursor) +
            END_PREFERENCE * reach * (Number(b.kind === 'end') - Number(a.kind === 'end')),
        )[0];
    const landmark = nearest(this.landmarks);
    if (landmark) return landmark;

    const onGrid = rounded(grid);
    const from = anchor && sheet.at(anchor);
    // The coordinate that the cursor nearly shares with the anchor: 0 for x, 1 for y.
    const sharedAxis =
      from && [0, 1].find((axis) => Math.abs(subtract(cursor, from)[axis]) <= reach / ALIGNMENT_REACH_DIVISOR);
    let aligned: Snap | undefined;
    if (anchor && sharedAxis !== undefined) {
      const [x, y] = sheet.coordinates(anchor);
      aligned = made('aligned', sharedAxis ? [onGrid[0], y] : [x, onGrid[1]]);
    }
    const [name, curve] =
      [...this.curves].find(([, each]) => nearestOnCurve(each, cursor).distance <= reach / CURVE_REACH_DIVISOR) ?? [];
    if (name === undefined || !curve) return aligned ?? made('grid', onGrid);
    if (aligned) {
      const along: Point = sharedAxis ? [grid + 2 * reach, 0] : [0, grid + 2 * reach];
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
