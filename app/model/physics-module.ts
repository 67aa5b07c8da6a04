// What a folder in app/physics/ provides. A kind of probe or interface is always looked up by the `type` of an entry, so
// its methods receive only entries of its own type, and may declare their parameters as such.
import type * as z from 'zod';
import type { Value, Values } from '../expression/values';
import type { Measure } from '../units';
import type {
  BaseInterfaceEntry,
  BaseModel,
  BaseProbeEntry,
  BaseSupportEntry,
  Position,
  ValueVisitor,
} from './base-model';
import type { ResolutionContext } from './context';
import type { PhysicsDescription } from './physics-description';
import type { BaseInterface, BaseProbe } from './resolved';

/** Prints a value of the model after its name, as typed and as evaluated. Returns undefined if there is no value. */
export type ValuePrinter = (name: string, value: Value | undefined, measure: Measure) => string | undefined;

export interface ProbeMeaning {
  /** What the probe reads, such as `mean uy`. */
  meaning: string;
  measure: Measure;
}

export interface ProbeKind<Entry extends BaseProbeEntry, Resolved extends BaseProbe> {
  /** Whether the reading is a linear function of the solution that can be taken at any step or for any mode. */
  isLinear: boolean;
  describe(entry: Entry): ProbeMeaning;
  /** The name that a new probe is given. */
  automaticName(entry: Entry): string;
  /** The positions that say where the probe is. */
  positions(entry: Entry): Position[];
  resolve(context: ResolutionContext, interfaces: BaseInterface[], name: string, entry: Entry): Resolved;
}

export interface InterfaceKind<Entry extends BaseInterfaceEntry, Resolved extends BaseInterface> {
  label: string;
  help: string;
  symbol: 'double-line' | 'stitches' | 'zigzag';
  /** Whether the geometry is slit along the interface, in an analysis that does not embed cracks in its elements. */
  isSlit: boolean;
  /** The kind of quantity in each key that holds values. */
  measures: Record<string, Measure>;
  /** A new entry. Its values are zero, because the user must supply them. */
  create(on: string[]): Entry;
  /** The law of the interface in words, for a report. */
  describe(entry: Entry, print: ValuePrinter): string;
  resolve(values: Values, name: string, edges: number[], entry: Entry): Resolved;
}

export interface PhysicsModule {
  /** The descriptions, by the name that a file gives as its `physics`. */
  variants: Record<string, PhysicsDescription>;
  /** The keys that are added to regions, materials and supports, and the forms of interfaces and probes, by type. */
  keys: Record<'region' | 'material' | 'support' | 'interfaces' | 'probes', z.ZodRawShape>;
  interfaces: Record<string, InterfaceKind<BaseInterfaceEntry, BaseInterface>>;
  probes: Record<string, ProbeKind<BaseProbeEntry, BaseProbe>>;
  /** Visits the values of materials and supports that are not listed as properties or restraints. */
  visitValues?(model: BaseModel, visit: ValueVisitor): void;
  /** Rows of label and text for whatever a material has besides its listed properties. */
  describeMaterial?(entry: object, print: ValuePrinter): string[][];
  /** Text for whatever a support has besides its restraints. */
  describeSupport?(entry: BaseSupportEntry, print: ValuePrinter): string | undefined;
}
