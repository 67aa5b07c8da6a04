// A coupled model holds two problems on one part, such as heat conduction and the stresses that the temperatures cause.
// The model's `physics` says which problem's results are wanted. Each problem takes the entries that its physics knows.
import {
  isCommonProbe,
  type BaseModel,
  type BaseProbeEntry,
  type BaseSupportEntry,
  type LoadEntry,
} from '../model/base-model';
import type { FieldDescription } from '../model/field-description';
import type { LoadDescription } from '../model/load-description';
import type { PhysicsDescription, PropertyDescription } from '../model/physics-description';
import { own } from '../names';
import { INTERFACE_TYPES, PHYSICS, PHYSICS_NAMES, physicsOf, type InterfaceEntry, type PhysicsName } from '.';

type Coupled = Pick<BaseModel, 'physics' | 'loads'>;

/** The physics that takes a load from the solution of the named physics. */
export const couplingTargetOf = (name: string): PhysicsDescription | undefined =>
  Object.values(PHYSICS).find(({ coupling }) => coupling?.source === name);

/** The physics that must be solved first to supply a load of the model. Returns undefined if there is no such load. */
export function couplingSourceOf(model: Coupled): PhysicsName | undefined {
  const { coupling } = physicsOf(model);
  return hasLoadOf(model, coupling) ? PHYSICS_NAMES.find((name) => name === coupling?.source) : undefined;
}

const hasLoadOf = ({ loads }: Coupled, coupling: PhysicsDescription['coupling']): boolean =>
  Object.values(loads).some(({ type }) => type === coupling?.load);

/** The other physics of a coupled model. */
function partnerOf(model: Coupled): PhysicsDescription | undefined {
  const source = couplingSourceOf(model);
  if (source) return PHYSICS[source];
  const target = couplingTargetOf(model.physics);
  return hasLoadOf(model, target?.coupling) ? target : undefined;
}

export const isCoupled = (model: Coupled): boolean => partnerOf(model) !== undefined;

/** The model's own physics, followed by the other physics if the model is coupled. */
export function activePhysics(model: Coupled): PhysicsDescription[] {
  const partner = partnerOf(model);
  return partner ? [physicsOf(model), partner] : [physicsOf(model)];
}

const ownerOf = (model: Coupled, knows: (physics: PhysicsDescription) => boolean): PhysicsDescription =>
  activePhysics(model).find(knows) ?? physicsOf(model);

const physicsOfLoad = (model: Coupled, { type }: Pick<LoadEntry, 'type'>): PhysicsDescription =>
  ownerOf(model, ({ loads }) => loads.some((load) => load.type === type));

export const loadKindOf = (model: Coupled, type: string): LoadDescription | undefined =>
  physicsOfLoad(model, { type }).loads.find((load) => load.type === type);

export const physicsOfSupport = (model: Coupled, entry: BaseSupportEntry): PhysicsDescription =>
  ownerOf(model, ({ supportKeys }) => supportKeys.some((key) => Reflect.get(entry, key) !== undefined));

export const fieldOf = (model: Coupled, name: string): FieldDescription | undefined =>
  activePhysics(model)
    .flatMap(({ fields }) => fields)
    .find((field) => field.name === name);

export function physicsOfProbe(model: BaseModel, probe: BaseProbeEntry): PhysicsDescription {
  if (!isCommonProbe(probe)) return ownerOf(model, ({ probeTypes }) => probeTypes.includes(probe.type));
  if (probe.type !== 'reaction') return ownerOf(model, ({ fields }) => fields.some(({ name }) => name === probe.field));
  const support = own(model.supports, probe.support);
  const load = own(model.loads, probe.support);
  return support ? physicsOfSupport(model, support) : physicsOfLoad(model, load ?? { type: '' });
}

/** The model without the entries of the other physics. */
export function withoutOtherPhysics<Given extends BaseModel>(model: Given): Given {
  if (!isCoupled(model)) return model;
  const physics = physicsOf(model);
  const ownEntries = <Entry>(
    entries: Record<string, Entry>,
    owner: (entry: Entry) => PhysicsDescription,
  ): Record<string, Entry> =>
    Object.fromEntries(Object.entries(entries).filter(([, entry]) => owner(entry) === physics));
  // The source is solved once, for all of its loads together, so it has no load cases or combinations.
  const isSource = couplingSourceOf(model) === undefined;
  const withoutCases = <Entry>(entries: Record<string, Entry>): Record<string, Entry> =>
    !isSource
      ? entries
      : Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, { ...entry, case: undefined }]));
  return {
    ...model,
    supports: withoutCases(ownEntries(model.supports, (entry) => physicsOfSupport(model, entry))),
    loads: withoutCases(ownEntries(model.loads, (entry) => physicsOfLoad(model, entry))),
    probes: ownEntries(model.probes, (entry) => physicsOfProbe(model, entry)),
    interfaces: ownEntries(model.interfaces, ({ type }) =>
      ownerOf(model, ({ interfaceTypes }) => interfaceTypes.includes(type)),
    ),
    stiffeners: physics.hasStiffeners ? model.stiffeners : {},
    combinations: isSource ? {} : model.combinations,
  };
}

/** The material properties of the model's physics, and of the other physics too if the model is coupled. */
export const propertiesOf = (model: Coupled): PropertyDescription[] =>
  activePhysics(model)
    .flatMap(({ properties }) => properties)
    .filter(({ key }, index, all) => all.findIndex((other) => other.key === key) === index);

export const loadKindsOf = (model: Coupled): LoadDescription[] => activePhysics(model).flatMap(({ loads }) => loads);

export const interfaceTypesOf = (model: Coupled): InterfaceEntry['type'][] =>
  activePhysics(model).flatMap(({ interfaceTypes }) => INTERFACE_TYPES.filter((type) => interfaceTypes.includes(type)));
