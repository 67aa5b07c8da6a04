// The keys of a model file that every physics and analysis shares, and the building blocks for their own keys.
import * as z from 'zod';
import { STEEPEST_TILT } from '../drawing/orbit';

// zod would otherwise compile its parsers with eval, which the window's security policy forbids.
z.config({ jitless: true });

export const FORMAT_VERSION = 1;

export const HIGHEST_DEGREE = 8;

export const HIGHEST_SPLINE_DEGREE = 11;

export const DEFAULT_TOLERANCE = 0.01;

/** The smallest tolerance that is accepted. Rounding error would prevent a solve from reaching a smaller one. */
export const FINEST_TOLERANCE = 1e-8;

const MAX_BANDS = 64;

export const COLOUR_MAP_NAMES = ['viridis', 'inferno', 'cividis', 'diverging', 'turbo'] as const;

export const VIEW_LAYERS = ['mesh', 'undeformed', 'symbols', 'markers', 'trajectories'] as const;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A record whose keys are the user's names. It is parsed as a Map, because z.record drops the key `__proto__`. */
export function recordOf<Item extends z.ZodType>(item: Item): z.ZodType<Record<string, z.output<Item>>> {
  return z
    .preprocess((input) => (isPlainObject(input) ? new Map(Object.entries(input)) : input), z.map(z.string(), item))
    .transform((map) => Object.fromEntries(map));
}

export function collectionOf<Item extends z.ZodType>(item: Item): z.ZodType<Record<string, z.output<Item>>> {
  return recordOf(item).default(() => ({}));
}

export const nameSchema = z.string();
export const namesSchema = z.array(nameSchema);
export const valueSchema = z.union([z.number(), z.string()], 'give a number, or an expression in quotes');
export const optionalValue = valueSchema.optional();
export const pairSchema = z.tuple([valueSchema, valueSchema], 'give two values, as [x, y]');
export const positionSchema = z.union([pairSchema, nameSchema], 'give [x, y] or the name of a point');

export const REGION_KEYS = {
  outline: namesSchema,
  holes: z.array(z.array(nameSchema, 'give each hole as a list of curves, as in [["hole"]]')).optional(),
  embedded: namesSchema.optional(),
  material: nameSchema,
  thickness: optionalValue,
};

/** The optional keys that supports and loads share: the width at a point, and when the entry acts. */
export const APPLICATION_KEYS = {
  width: optionalValue,
  case: nameSchema.min(1).optional(),
  constant: z.boolean().optional(),
  time: z
    .union(
      [valueSchema, z.array(z.tuple([valueSchema, valueSchema]))],
      'give an expression in t, or rows of [time, factor]',
    )
    .optional(),
};

export const stiffenerSchema = z.strictObject({ on: namesSchema, area: valueSchema, material: nameSchema });

export const loadSchema = z.strictObject({
  type: z.string(),
  on: namesSchema,
  value: z.union([valueSchema, pairSchema], 'give one value, or two as [x, y]'),
  coefficient: optionalValue,
  ...APPLICATION_KEYS,
});

/** The types of probe that every physics has. */
export const COMMON_PROBE_SCHEMAS = {
  mean: z.strictObject({ type: z.literal('mean'), field: nameSchema, on: namesSchema }),
  point: z.strictObject({ type: z.literal('point'), field: nameSchema, at: positionSchema }),
  extreme: z.strictObject({ type: z.enum(['max', 'min']), field: nameSchema, on: namesSchema.optional() }),
  reaction: z.strictObject({ type: z.literal('reaction'), support: nameSchema, component: nameSchema.optional() }),
};

export const curveSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('line'), from: nameSchema, to: nameSchema }),
  z.strictObject({ type: z.literal('arc'), from: nameSchema, to: nameSchema, center: positionSchema }),
  z.strictObject({ type: z.literal('circle'), center: positionSchema, radius: valueSchema }),
  z.strictObject({
    type: z.literal('ellipse'),
    center: positionSchema,
    radii: pairSchema,
    angle: optionalValue,
    from: nameSchema.optional(),
    to: nameSchema.optional(),
  }),
  z.strictObject({
    type: z.literal('spline'),
    degree: z.int().min(1).max(HIGHEST_SPLINE_DEGREE),
    controls: z.array(positionSchema),
    knots: z.array(valueSchema),
    weights: z.array(valueSchema).optional(),
    from: nameSchema,
    to: nameSchema,
  }),
]);

/** A long list of numbers. It gives a single error, however many of its entries are wrong. */
const numbers = (fits: (entry: number) => boolean, advice: string): z.ZodType<number[]> =>
  z.custom<number[]>((list) => Array.isArray(list) && list.every((entry) => fits(entry)), advice);

export const meshSchema = z.strictObject({
  size: optionalValue,
  sizes: recordOf(valueSchema).optional(),
  degree: z.int().min(1).max(HIGHEST_DEGREE).optional(),
  element: z.enum(['split', 'plain']).optional(),
  mesher: z.enum(['auto', 'gmsh', 'builtin']).optional(),
  adapt: z.boolean().optional(),
  stored: z
    .strictObject({
      nodes: numbers(Number.isFinite, 'give a list of numbers'),
      triangles: numbers((node) => Number.isInteger(node) && node >= 0, 'give a list of node numbers, from 0'),
    })
    .optional(),
});

export const viewSchema = z.strictObject({
  field: nameSchema.optional(),
  source: z.enum(['equilibrium', 'displacement', 'error']).optional(),
  loads: nameSchema.optional(),
  step: z.number().min(0).optional(),
  mode: z.int().min(1).optional(),
  colours: z.enum(COLOUR_MAP_NAMES).optional(),
  bands: z.int().min(2).max(MAX_BANDS).optional(),
  least: optionalValue,
  most: optionalValue,
  displacement: z.number().optional(),
  show: z.array(z.enum(VIEW_LAYERS)).optional(),
  orbit: z.tuple([z.number(), z.number().min(0).max(STEEPEST_TILT)], 'give a turn and a tilt, in degrees').optional(),
  corners: z.tuple([pairSchema, pairSchema], 'give two opposite corners').optional(),
});

const text = z.string().optional();

export const reportSchema = z.strictObject({ project: text, author: text, checker: text, notes: text });
