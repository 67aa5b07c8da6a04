// The schema of a model file, composed from the shared keys and the keys of every registered physics and analysis. A file
// may hold the keys of any physics, since a coupled model needs two sets and a user may switch physics and back.
import * as z from 'zod';
import { ANALYSES, DEFAULT_ANALYSIS } from '../analyses';
import {
  APPLICATION_KEYS,
  collectionOf,
  COMMON_PROBE_SCHEMAS,
  curveSchema,
  FORMAT_VERSION,
  loadSchema,
  meshSchema,
  namesSchema,
  pairSchema,
  recordOf,
  REGION_KEYS,
  reportSchema,
  stiffenerSchema,
  valueSchema,
  viewSchema,
} from '../model/keys';
import { PHYSICS_KEYS, PHYSICS_NAMES } from '../physics';
import { UNIT_SYSTEMS } from '../units';

/**
 * The order of the keys in format version 1. Saved files and error messages follow the order of the schema, so it must
 * not depend on how the keys are divided between folders. A key that is not listed here comes after the listed ones.
 */
const KEY_ORDER = {
  material:
    'E nu E1 E2 nu12 G12 angle G13 G23 E3 nu13 nu23 density expansion expansion2 yield conductivity conductivity2 specificHeat fracture',
  support: 'type temperature ux uy un spring',
  probes: 'mean point extreme cut reaction opening intensity',
  analysis: 'static fracture transient modal',
};

function inOrder<Shape extends object>(shape: Shape, order: string): Shape {
  // Assigning to a key that exists keeps its position.
  const placeholders = Object.fromEntries(order.split(' ').map((key) => [key, undefined]));
  return Object.assign(placeholders, shape);
}

/** The schema of an entry that has one of these forms, chosen by its `type`. */
function oneOf<Option extends z.ZodObject>(options: Option[]): z.ZodDiscriminatedUnion<[Option, ...Option[]]> {
  const [first, ...others] = options;
  return z.discriminatedUnion('type', [first, ...others]);
}

const region = z.strictObject({ ...REGION_KEYS, ...PHYSICS_KEYS.region });
const material = z.strictObject(inOrder(PHYSICS_KEYS.material, KEY_ORDER.material));
const support = z.strictObject({
  on: namesSchema,
  ...inOrder(PHYSICS_KEYS.support, KEY_ORDER.support),
  ...APPLICATION_KEYS,
});
const joint = oneOf(Object.values(PHYSICS_KEYS.interfaces));
const probe = oneOf(Object.values(inOrder({ ...COMMON_PROBE_SCHEMAS, ...PHYSICS_KEYS.probes }, KEY_ORDER.probes)));
const analysis = oneOf(Object.values(inOrder(ANALYSES, KEY_ORDER.analysis)).map(({ schema }) => schema));

export const modelSchema = z.strictObject({
  format: z.literal('bracket'),
  version: z.literal(FORMAT_VERSION),
  title: z.string().optional(),
  units: z.enum(UNIT_SYSTEMS),
  physics: z.enum(PHYSICS_NAMES),
  parameters: collectionOf(valueSchema),
  points: collectionOf(pairSchema),
  curves: collectionOf(curveSchema),
  regions: collectionOf(region),
  groups: collectionOf(z.strictObject({ on: namesSchema })),
  materials: collectionOf(material),
  interfaces: collectionOf(joint),
  stiffeners: collectionOf(stiffenerSchema),
  supports: collectionOf(support),
  loads: collectionOf(loadSchema),
  combinations: collectionOf(recordOf(valueSchema)),
  probes: collectionOf(probe),
  mesh: meshSchema.default(() => ({})),
  analysis: analysis.default(() => ({ type: DEFAULT_ANALYSIS })),
  views: collectionOf(viewSchema),
  report: reportSchema.default(() => ({})),
});

export type Model = z.output<typeof modelSchema>;
export type RegionEntry = z.output<typeof region>;
export type MaterialEntry = z.output<typeof material>;
export type SupportEntry = z.output<typeof support>;
export type ProbeEntry = z.output<typeof probe>;
