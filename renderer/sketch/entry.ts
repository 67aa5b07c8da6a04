// The fields for typing exact values while drawing. A field that is left empty takes its value from the cursor.
import { InputError } from '../../app/errors';
import { valueOfTyped } from '../../app/expression/text';
import { Values, type Value } from '../../app/expression/values';
import { angleOf, direction, dot, norm, subtract, type Point } from '../../app/geometry/vector';
import type { Position } from '../../app/model/base-model';
import type { Model } from '../../app/problem/schema';
import type { Sheet } from '../../app/sketch/sheet';
import type { Measure } from '../../app/units';

interface Field {
  label: string;
  measure: Measure;
  /** The value that the cursor gives, from its position and its offset from the last point. */
  fromCursor?(at: Point, offset: Point): number;
  /** The other field of a pair. While that one is empty, Enter moves to it. */
  partner?: string;
}

const length = (label: string, fromCursor?: Field['fromCursor'], partner?: string): Field => ({
  label,
  measure: 'length',
  fromCursor,
  partner,
});

/** The sine or cosine of a multiple of 90° is not exactly zero in floating point. Values below this count as zero. */
const ROUNDING_ERROR = 1e-15;

export const FIELDS = {
  x: length('x', ([x]) => x, 'y'),
  y: length('y', ([, y]) => y, 'x'),
  length: length('Length', (_, offset) => norm(offset)),
  angle: { label: 'Angle', measure: 'angle', fromCursor: (_, offset) => (angleOf(offset) * 180) / Math.PI },
  width: length('Width', (_, [x]) => x, 'height'),
  height: length('Height', (_, [, y]) => y, 'width'),
  dx: length('Δx', (_, [x]) => x),
  dy: length('Δy', (_, [, y]) => y),
  rx: length('Radius x', (_, [x]) => Math.abs(x), 'ry'),
  ry: length('Radius y', (_, [, y]) => Math.abs(y), 'rx'),
  radius: length('Radius', (_, offset) => norm(offset)),
  diameter: length('Diameter', (_, offset) => 2 * norm(offset)),
  across: length('Width'),
  size: length('Size'),
  count: { label: 'Count', measure: 'number' },
} satisfies Record<string, Field>;

export type FieldKey = keyof typeof FIELDS;
export type Texts = Partial<Record<FieldKey, string>>;
export type Typed = Partial<Record<FieldKey, Value>>;

export const fieldOf = (key: FieldKey): Field => FIELDS[key];

/** Evaluates the fields that hold text. An angle is always returned as a number, in radians. */
export function readFields(model: Model, keys: readonly FieldKey[], texts: Texts): Typed {
  const values = new Values(model.units, model.parameters);
  const typed: Typed = {};
  for (const key of keys) {
    const text = texts[key]?.trim();
    if (!text) continue;
    const value = valueOfTyped(text);
    const number = values.number(value, FIELDS[key].measure, []);
    // The text is kept as an expression only if it uses a parameter.
    const words = String(value).split(/[^\p{L}\p{Nd}_]+/u);
    typed[key] = key !== 'angle' && words.some((word) => Object.hasOwn(model.parameters, word)) ? value : number;
  }
  return typed;
}

/** The position that the typed values give. The cursor supplies what was not typed, and `anchor` is the last point. */
export function placeFrom(sheet: Sheet, typed: Typed, cursor: Position, anchor: Position = [0, 0]): Position {
  const [cursorX, cursorY] = sheet.coordinates(cursor);
  const [anchorX, anchorY] = sheet.coordinates(anchor);
  const isPolar = typed.length !== undefined || typed.angle !== undefined;
  if (typed.x !== undefined || typed.y !== undefined) {
    if (isPolar) throw new InputError('Give either a length and an angle, or x and y.');
    return [typed.x ?? cursorX, typed.y ?? cursorY];
  }
  if (isPolar) {
    const offset = subtract(sheet.at(cursor), sheet.at(anchor));
    const unitDirection = direction(Number(typed.angle ?? angleOf(offset)));
    const cleanedDirection = unitDirection.map((part) => (Math.abs(part) < ROUNDING_ERROR ? 0 : part));
    return sheet.offset(
      anchor,
      [cleanedDirection[0], cleanedDirection[1]],
      typed.length ?? Math.abs(dot(offset, unitDirection)),
    );
  }
  if (typed.dx !== undefined || typed.dy !== undefined)
    return [sheet.sum([1, anchorX], [1, typed.dx ?? 0]), sheet.sum([1, anchorY], [1, typed.dy ?? 0])];
  if (typed.width === undefined && typed.height === undefined) return cursor;
  const side = (from: Value, extent: Value | undefined, otherwise: Value): Value =>
    extent === undefined ? otherwise : sheet.sum([1, from], [1, extent]);
  return [side(anchorX, typed.width, cursorX), side(anchorY, typed.height, cursorY)];
}
