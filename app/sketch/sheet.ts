import { drop, freshName, put, replaceInLists } from '../edit/names';
import { InputError } from '../errors';
import { combine } from '../expression/linear';
import { Values, type Value } from '../expression/values';
import type { Curve } from '../geometry/curve';
import { boxOfCurves, toleranceFor } from '../geometry/network';
import { boxOf, distance, type Point } from '../geometry/vector';
import type { CurveEntry, Position } from '../model/base-model';
import { Drawing, endsOf } from '../model/drawing';
import type { Model } from '../problem/schema';

/** Coordinates that may be expressions. */
export type Coordinates = [Value, Value];

export const isParametric = (at: Coordinates): boolean => at.some((value) => typeof value === 'string');

/**
 * The sketch's tolerance is this many times the solver's, so that ends that look joined are merged before the solver
 * sees them.
 */
const TOLERANCE_FACTOR = 10;
/** The tolerance of a sketch that is empty, or has only a point at the origin. */
const EMPTY_TOLERANCE = 1e-12;

/** Evaluates each name, and leaves out those whose input is wrong. */
function evaluated<T>(names: string[], evaluate: (name: string) => T): Map<string, T> {
  return new Map(
    names.flatMap((name) => {
      try {
        return [[name, evaluate(name)] as const];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    }),
  );
}

/**
 * The drawing sheet: the geometry of a model that is being edited in place. Points and curves with errors are ignored.
 */
export class Sheet {
  /** For each curve that was cut from another, the name of the original curve. */
  readonly ancestors = new Map<string, string>();
  private readonly drawing: Drawing;
  private readonly excluded = new Set<string>();

  constructor(readonly model: Model) {
    this.drawing = new Drawing(model, new Values(model.units, model.parameters));
  }

  length(value: Value): number {
    return this.drawing.values.number(value, 'length', []);
  }

  at(position: Position): Point {
    return this.drawing.position(position, []);
  }

  coordinates(position: Position): Coordinates {
    return typeof position === 'string' ? this.model.points[position] : position;
  }

  curve(name: string): Curve {
    return this.drawing.curve(name);
  }

  /**
   * Leaves these curves out of `curves()`, and leaves their end points out of `points()` unless other curves end there.
   */
  exclude(curves: readonly string[]): void {
    for (const name of curves) this.excluded.add(name);
  }

  points(): Map<string, Point> {
    const hidden = new Set<string>();
    const entries = this.excluded.size ? Object.entries(this.model.curves) : [];
    for (const [name, entry] of entries) if (this.excluded.has(name)) for (const end of endsOf(entry)) hidden.add(end);
    for (const [name, entry] of entries)
      if (!this.excluded.has(name)) for (const end of endsOf(entry)) hidden.delete(end);
    const names = Object.keys(this.model.points).filter((name) => !hidden.has(name));
    return evaluated(names, (name) => this.at(name));
  }

  curves(): Map<string, Curve> {
    const names = Object.keys(this.model.curves).filter((name) => !this.excluded.has(name));
    return evaluated(names, (name) => this.curve(name));
  }

  /** The distance below which two points of the sketch are the same point. */
  tolerance(): number {
    const [left, bottom, right, top] = boxOfCurves(this.curves().values());
    const corners: Point[] =
      left <= right
        ? [
            [left, bottom],
            [right, top],
          ]
        : [[0, 0]];
    return TOLERANCE_FACTOR * toleranceFor(boxOf([...corners, ...this.points().values()])) || EMPTY_TOLERANCE;
  }

  /** Σ factor · value. */
  sum(...terms: (readonly [number, Value])[]): Value {
    return combine(this.model.parameters, ...terms);
  }

  /** Σ factor · position. */
  blend(...terms: (readonly [number, Position])[]): Coordinates {
    const along = (axis: number): Value =>
      this.sum(...terms.map(([factor, position]) => [factor, this.coordinates(position)[axis]] as const));
    return [along(0), along(1)];
  }

  /** A position moved by `amount` times a vector. */
  offset(position: Position, [x, y]: Point, amount: Value = 1): Coordinates {
    const [fromX, fromY] = this.coordinates(position);
    return [this.sum([1, fromX], [x, amount]), this.sum([1, fromY], [y, amount])];
  }

  /** Returns the name of the point at this place, and adds the point if there is none. */
  pointAt(position: Position, tolerance = this.tolerance()): string {
    if (typeof position === 'string') return position;
    const at = this.at(position);
    const [existing] = [...this.points()].find(([, other]) => distance(other, at) <= tolerance) ?? [];
    if (existing !== undefined) return existing;
    const name = freshName(this.model, 'points', 'P');
    put(this.model.points, name, this.blend([1, position]));
    return name;
  }

  /** Adds a curve and returns its name. Throws if the entry does not describe a valid curve. */
  addCurve(entry: CurveEntry): string {
    const name = freshName(this.model, 'curves', entry.type);
    put(this.model.curves, name, entry);
    this.curve(name);
    return name;
  }

  /** The curves that start or end at a point, once for each end. */
  curvesAt(point: string): string[] {
    return Object.entries(this.model.curves).flatMap(([name, entry]) =>
      endsOf(entry)
        .filter((end) => end === point)
        .map(() => name),
    );
  }

  /** Removes a curve. A load or support that was on it still names it, and is then reported as an error. */
  removeCurve(name: string): void {
    const ends = endsOf(this.model.curves[name]);
    drop(this.model.curves, name);
    drop(this.model.mesh.sizes ?? {}, name);
    for (const point of ends) this.removeIfUnused(point);
  }

  /** Removes a curve and every mention of it. */
  removeCurveAndReferences(name: string): void {
    replaceInLists(this.model, name, []);
    drop(this.model.curves, name);
  }

  removeIfUnused(point: string): void {
    const { curves, probes, supports, loads, regions } = this.model;
    const mentions = (entry: object): boolean =>
      Object.entries(entry).some(
        ([key, value]) =>
          ['from', 'to', 'center', 'at', 'controls', 'on', 'embedded'].includes(key) && [value].flat().includes(point),
      );
    if ([curves, probes, supports, loads, regions].some((collection) => Object.values(collection).some(mentions)))
      return;
    drop(this.model.points, point);
    drop(this.model.mesh.sizes ?? {}, point);
  }
}
