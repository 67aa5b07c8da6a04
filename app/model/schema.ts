import * as z from 'zod';
import { PHYSICS_NAMES } from '../physics';
import { SOFTENINGS } from '../physics/cohesion';
import { UNIT_SYSTEMS } from '../units';

// zod would otherwise compile its parsers with eval, which the window's security policy forbids.
z.config({ jitless: true });

export const FORMAT_VERSION = 1;
export const HIGHEST_DEGREE = 8;
export const HIGHEST_SPLINE_DEGREE = 11;
export const DEFAULT_TOLERANCE = 0.01;
export const FINEST_TOLERANCE = 1e-8;
export const MOST_STEPS = 100_000;
export const DEFAULT_MODES = 6;
export const DEFAULT_DAMPING = 0.02;
export const MOST_MODES = 100;
const MOST_BANDS = 64;
export const STEEPEST_TILT = 88;
export const COLOUR_MAP_NAMES = ['viridis', 'inferno', 'cividis', 'diverging', 'turbo'] as const;
export const VIEW_LAYERS = ['mesh', 'undeformed', 'symbols', 'markers', 'trajectories'] as const;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A map from the user's names. It goes by way of a Map because z.record drops the key `__proto__`. */
function named<Item extends z.ZodType>(item: Item): z.ZodType<Record<string, z.output<Item>>> {
  return z
    .preprocess((input) => (isPlainObject(input) ? new Map(Object.entries(input)) : input), z.map(z.string(), item))
    .transform((map) => Object.fromEntries(map));
}

function collection<Item extends z.ZodType>(item: Item): z.ZodType<Record<string, z.output<Item>>> {
  return named(item).default(() => ({}));
}

const name = z.string();
const names = z.array(name);
const value = z.union([z.number(), z.string()], 'give a number, or an expression in quotes');
const pair = z.tuple([value, value], 'give two values, as [x, y]');
const position = z.union([pair, name], 'give [x, y] or the name of a point');

const curve = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('line'), from: name, to: name }),
  z.strictObject({ type: z.literal('arc'), from: name, to: name, center: position }),
  z.strictObject({ type: z.literal('circle'), center: position, radius: value }),
  z.strictObject({
    type: z.literal('ellipse'),
    center: position,
    radii: pair,
    angle: value.optional(),
    from: name.optional(),
    to: name.optional(),
  }),
  z.strictObject({
    type: z.literal('spline'),
    degree: z.int().min(1).max(HIGHEST_SPLINE_DEGREE),
    controls: z.array(position),
    knots: z.array(value),
    weights: z.array(value).optional(),
    from: name,
    to: name,
  }),
]);

const region = z.strictObject({
  outline: names,
  holes: z.array(z.array(name, 'give each hole as a list of curves, as in [["hole"]]')).optional(),
  embedded: names.optional(),
  material: name,
  thickness: value.optional(),
  faceThickness: value.optional(),
  shearStiffness: value.optional(),
});

const cohesion = { strength: value, energy: value, softening: z.enum(SOFTENINGS).optional() };

const material = z.strictObject({
  E: value.optional(),
  nu: value.optional(),
  E1: value.optional(),
  E2: value.optional(),
  nu12: value.optional(),
  G12: value.optional(),
  angle: value.optional(),
  G13: value.optional(),
  G23: value.optional(),
  E3: value.optional(),
  nu13: value.optional(),
  nu23: value.optional(),
  density: value.optional(),
  expansion: value.optional(),
  expansion2: value.optional(),
  yield: value.optional(),
  conductivity: value.optional(),
  conductivity2: value.optional(),
  specificHeat: value.optional(),
  fracture: z.strictObject(cohesion).optional(),
});

const stiffnesses = z.tuple([value, value], 'give two stiffnesses, as [normal, tangential]');

const joint = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('crack'), on: names }),
  z.strictObject({ type: z.literal('cohesive'), on: names, ...cohesion }),
  z.strictObject({ type: z.literal('elastic'), on: names, stiffness: stiffnesses }),
  z.strictObject({ type: z.literal('contact'), on: names, resistance: value }),
]);

const time = z.union([value, z.array(z.tuple([value, value]))], 'give an expression in t, or rows of [time, factor]');

const support = z.strictObject({
  on: names,
  type: z.enum(['simple', 'clamped', 'symmetry']).optional(),
  temperature: value.optional(),
  ux: value.optional(),
  uy: value.optional(),
  un: value.optional(),
  spring: stiffnesses.optional(),
  width: value.optional(),
  case: name.min(1).optional(),
  constant: z.boolean().optional(),
  time: time.optional(),
});

const stiffener = z.strictObject({ on: names, area: value, material: name });

const load = z.strictObject({
  type: z.string(),
  on: names,
  value: z.union([value, pair], 'give one value, or two as [x, y]'),
  coefficient: value.optional(),
  width: value.optional(),
  case: name.min(1).optional(),
  constant: z.boolean().optional(),
  time: time.optional(),
});

const probe = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('mean'), field: name, on: names }),
  z.strictObject({ type: z.literal('point'), field: name, at: position }),
  z.strictObject({ type: z.enum(['max', 'min']), field: name, on: names.optional() }),
  z.strictObject({ type: z.literal('cut'), from: position, to: position, component: z.enum(['N', 'V', 'M']) }),
  z.strictObject({ type: z.literal('reaction'), support: name, component: name.optional() }),
  z.strictObject({ type: z.literal('opening'), at: position }),
  z.strictObject({
    type: z.literal('intensity'),
    at: position,
    mode: z.literal([1, 2], 'give 1 for opening or 2 for sliding'),
  }),
]);

/** A long list, which is one fault however many of its entries are wrong. */
const numbers = (fits: (entry: number) => boolean, mend: string): z.ZodType<number[]> =>
  z.custom<number[]>((list) => Array.isArray(list) && list.every((entry) => fits(entry)), mend);

const mesh = z.strictObject({
  size: value.optional(),
  sizes: named(value).optional(),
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

const view = z.strictObject({
  field: name.optional(),
  source: z.enum(['equilibrium', 'displacement', 'error']).optional(),
  loads: name.optional(),
  step: z.number().min(0).optional(),
  mode: z.int().min(1).optional(),
  colours: z.enum(COLOUR_MAP_NAMES).optional(),
  bands: z.int().min(2).max(MOST_BANDS).optional(),
  least: value.optional(),
  most: value.optional(),
  displacement: z.number().optional(),
  show: z.array(z.enum(VIEW_LAYERS)).optional(),
  orbit: z.tuple([z.number(), z.number().min(0).max(STEEPEST_TILT)], 'give a turn and a tilt, in degrees').optional(),
  corners: z.tuple([pair, pair], 'give two opposite corners').optional(),
});

const text = z.string().optional();
const report = z.strictObject({ project: text, author: text, checker: text, notes: text });

const analysis = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('static'), tolerance: value.optional() }),
  z.strictObject({
    type: z.literal('fracture'),
    control: z.strictObject({
      probe: name.optional(),
      to: z.union([value, z.array(value)], 'give a value, or a list of values to unload and reload'),
    }),
    steps: z.int().min(1).max(MOST_STEPS),
    tolerance: value.optional(),
  }),
  z.strictObject({
    type: z.literal('transient'),
    duration: value,
    steps: z.int().min(1).max(MOST_STEPS),
    initial: value.optional(),
    damping: z
      .strictObject({
        mass: value.optional(),
        stiffness: value.optional(),
        ratio: value.optional(),
        frequencies: z.tuple([value, value], 'give two frequencies').optional(),
      })
      .optional(),
    spectralRadius: value.optional(),
    tolerance: value.optional(),
  }),
  z.strictObject({
    type: z.literal('modal'),
    modes: z.int().min(1).max(MOST_MODES).optional(),
    damping: value.optional(),
    tolerance: value.optional(),
  }),
]);

export const modelSchema = z.strictObject({
  format: z.literal('bracket'),
  version: z.literal(FORMAT_VERSION),
  title: z.string().optional(),
  units: z.enum(UNIT_SYSTEMS),
  physics: z.enum(PHYSICS_NAMES),
  parameters: collection(value),
  points: collection(pair),
  curves: collection(curve),
  regions: collection(region),
  groups: collection(z.strictObject({ on: names })),
  materials: collection(material),
  interfaces: collection(joint),
  stiffeners: collection(stiffener),
  supports: collection(support),
  loads: collection(load),
  combinations: collection(named(value)),
  probes: collection(probe),
  mesh: mesh.default(() => ({})),
  analysis: analysis.default(() => ({ type: 'static' as const })),
  views: collection(view),
  report: report.default(() => ({})),
});

export type Model = z.output<typeof modelSchema>;
export type Position = z.output<typeof position>;
export type CurveEntry = z.output<typeof curve>;
export type RegionEntry = z.output<typeof region>;
export type MaterialEntry = z.output<typeof material>;
export type SupportEntry = z.output<typeof support>;
export type StiffenerEntry = z.output<typeof stiffener>;
export type LoadEntry = z.output<typeof load>;
export type ProbeEntry = z.output<typeof probe>;
export type InterfaceEntry = z.output<typeof joint>;
export type AnalysisEntry = z.output<typeof analysis>;
export type ViewEntry = z.output<typeof view>;
export type StoredMesh = NonNullable<Model['mesh']['stored']>;
