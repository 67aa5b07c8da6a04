// The registry of physics. To add one, write a `PhysicsModule` in a folder of its own and list it in `MODULES`.
import type { BaseProbeEntry } from '../model/base-model';
import type { PhysicsDescription } from '../model/physics-description';
import type { InterfaceKind, PhysicsModule, ProbeKind } from '../model/physics-module';
import { registered } from '../names';
import { heatModule } from './heat';
import { planeModule } from './plane';
import { plateModule } from './plate';

const MODULES = [planeModule, plateModule, heatModule] as const;

type Registered = (typeof MODULES)[number];

/** Turns the union A | B into the intersection A & B, which is the type of the merged objects. */
type Merged<Union> = (Union extends unknown ? (part: Union) => void : never) extends (whole: infer All) => void
  ? All
  : never;

const merged = <Part extends object>(partOf: (module: Registered) => Part): Merged<Part> =>
  Object.assign({}, ...MODULES.map(partOf));

const variants = merged((module) => module.variants);
const interfaceKinds = merged((module) => module.interfaces);
const probeKinds = merged((module) => module.probes);

type AnyInterfaceKind = (typeof interfaceKinds)[keyof typeof interfaceKinds];

export type PhysicsName = keyof typeof variants;
export type InterfaceEntry = ReturnType<AnyInterfaceKind['create']>;
export type Interface = ReturnType<AnyInterfaceKind['resolve']>;
/** A probe of a type that is specific to one physics. */
export type PhysicsProbe = ReturnType<(typeof probeKinds)[keyof typeof probeKinds]['resolve']>;

export const PHYSICS_MODULES: readonly PhysicsModule[] = MODULES;
export const PHYSICS: Record<PhysicsName, PhysicsDescription> = variants;
export const PHYSICS_NAMES = Object.keys(PHYSICS) as PhysicsName[];
/** The physics of a new model. */
export const DEFAULT_PHYSICS = PHYSICS_NAMES[0];

export const INTERFACE_KINDS: Record<InterfaceEntry['type'], InterfaceKind<InterfaceEntry, Interface>> = interfaceKinds;
export const INTERFACE_TYPES = Object.keys(INTERFACE_KINDS) as InterfaceEntry['type'][];

/** The keys that all physics together add to the file. */
export const PHYSICS_KEYS = {
  region: merged(({ keys }) => keys.region),
  material: merged(({ keys }) => keys.material),
  support: merged(({ keys }) => keys.support),
  interfaces: merged(({ keys }) => keys.interfaces),
  probes: merged(({ keys }) => keys.probes),
};

export const physicsOf = ({ physics }: { physics: string }): PhysicsDescription => registered(PHYSICS, physics);

export const interfaceKindOf = ({ type }: { type: string }): InterfaceKind<InterfaceEntry, Interface> =>
  registered(INTERFACE_KINDS, type);

/** The probe must not be of a common type. */
export const probeKindOf = ({ type }: BaseProbeEntry): ProbeKind<BaseProbeEntry, PhysicsProbe> =>
  registered<ProbeKind<BaseProbeEntry, PhysicsProbe>>(probeKinds, type);
