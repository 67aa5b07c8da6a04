// A model as the generic code sees it. The full `Model` type, in app/problem/schema.ts, adds the keys of every registered
// physics and analysis, and can be passed wherever a `BaseModel` is expected.
import type * as z from 'zod';
import type { Value } from '../expression/values';
import type { Measure, UnitSystem } from '../units';
import type {
  APPLICATION_KEYS,
  COMMON_PROBE_SCHEMAS,
  curveSchema,
  loadSchema,
  meshSchema,
  positionSchema,
  REGION_KEYS,
  reportSchema,
  stiffenerSchema,
  viewSchema,
} from './keys';

export type EntityKind = 'point' | 'curve' | 'region';

export type Position = z.output<typeof positionSchema>;
export type CurveEntry = z.output<typeof curveSchema>;
export type StiffenerEntry = z.output<typeof stiffenerSchema>;
export type LoadEntry = z.output<typeof loadSchema>;
export type ViewEntry = z.output<typeof viewSchema>;
export type StoredMesh = NonNullable<BaseModel['mesh']['stored']>;
export type CommonProbeEntry = z.output<(typeof COMMON_PROBE_SCHEMAS)[keyof typeof COMMON_PROBE_SCHEMAS]>;

export type BaseRegionEntry = z.output<z.ZodObject<typeof REGION_KEYS>>;
export type BaseSupportEntry = Pick<LoadEntry, 'on' | keyof typeof APPLICATION_KEYS>;

export interface BaseInterfaceEntry {
  type: string;
  on: string[];
}

export interface BaseProbeEntry {
  type: string;
}

export interface BaseAnalysisEntry {
  type: string;
  tolerance?: Value;
}

export interface BaseModel {
  title?: string;
  units: UnitSystem;
  physics: string;
  parameters: Record<string, Value>;
  points: Record<string, [Value, Value]>;
  curves: Record<string, CurveEntry>;
  regions: Record<string, BaseRegionEntry>;
  groups: Record<string, { on: string[] }>;
  materials: Record<string, object>;
  interfaces: Record<string, BaseInterfaceEntry>;
  stiffeners: Record<string, StiffenerEntry>;
  supports: Record<string, BaseSupportEntry>;
  loads: Record<string, LoadEntry>;
  combinations: Record<string, Record<string, Value>>;
  probes: Record<string, BaseProbeEntry>;
  mesh: z.output<typeof meshSchema>;
  analysis: BaseAnalysisEntry;
  views: Record<string, ViewEntry>;
  report: z.output<typeof reportSchema>;
}

const COMMON_PROBE_TYPES: readonly string[] = [
  'mean',
  'point',
  'max',
  'min',
  'reaction',
] satisfies CommonProbeEntry['type'][];

export const isCommonProbe = (probe: BaseProbeEntry): probe is CommonProbeEntry =>
  COMMON_PROBE_TYPES.includes(probe.type);

/** Reads the number or expression under a key that a physics defines. Returns undefined if there is none. */
export function valueIn(entry: object, key: string): Value | undefined {
  const value: unknown = Object.hasOwn(entry, key) ? Reflect.get(entry, key) : undefined;
  return typeof value === 'number' || typeof value === 'string' ? value : undefined;
}

/** A callback for a key of `owner` that may hold a value, or a list of values, of the given kind of quantity. */
export type ValueVisitor = (owner: object, key: string, measure: Measure) => void;
