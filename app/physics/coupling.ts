// A model with a load of the type "conduction" holds two problems on one part: the heat, and the stresses that it causes.
// Its physics says which of them is solved for its own sake, and each takes the entries that it knows.
import type { LoadEntry, Model, ProbeEntry, SupportEntry } from '../model/schema';
import { own } from '../names';
import { PHYSICS } from '.';
import type { FieldDescription, LoadDescription, PhysicsDescription, PropertyDescription } from './description';
import { CONDUCTION } from './plane-loads';

type Coupled = Pick<Model, 'physics' | 'loads'>;

export const isCoupled = ({ physics, loads }: Coupled): boolean =>
  PHYSICS[physics].lift === undefined && Object.values(loads).some(({ type }) => type === CONDUCTION);

/** The model's own, and then the other one if it is coupled. */
export function activePhysics(model: Coupled): PhysicsDescription[] {
  const other = PHYSICS[model.physics === 'heat' ? 'plane-stress' : 'heat'];
  return [PHYSICS[model.physics], ...(isCoupled(model) ? [other] : [])];
}

const ownerOf = (model: Coupled, knows: (physics: PhysicsDescription) => boolean): PhysicsDescription =>
  activePhysics(model).find(knows) ?? PHYSICS[model.physics];

const physicsOfLoad = (model: Coupled, { type }: Pick<LoadEntry, 'type'>): PhysicsDescription =>
  ownerOf(model, ({ loads }) => loads.some((load) => load.type === type));

export const loadKindOf = (model: Coupled, type: string): LoadDescription | undefined =>
  physicsOfLoad(model, { type }).loads.find((load) => load.type === type);

export const physicsOfSupport = (model: Coupled, entry: SupportEntry): PhysicsDescription =>
  ownerOf(
    model,
    ({ restraints, isSheet }) =>
      restraints.some(({ key }) => own<unknown>(entry, key) !== undefined) || Boolean(isSheet && entry.spring),
  );

export const fieldOf = (model: Coupled, name: string): FieldDescription | undefined =>
  activePhysics(model)
    .flatMap(({ fields }) => fields)
    .find((field) => field.name === name);

export function physicsOfProbe(model: Model, probe: ProbeEntry): PhysicsDescription {
  if ('field' in probe) return ownerOf(model, ({ fields }) => fields.some(({ name }) => name === probe.field));
  if (probe.type !== 'reaction') return ownerOf(model, ({ isSheet }) => Boolean(isSheet));
  const support = own(model.supports, probe.support);
  const load = own(model.loads, probe.support);
  return support ? physicsOfSupport(model, support) : physicsOfLoad(model, load ?? { type: '' });
}

/** The model without the entries of the other physics. */
export function ownPart(model: Model): Model {
  if (!isCoupled(model)) return model;
  const physics = PHYSICS[model.physics];
  const kept = <Entry>(
    entries: Record<string, Entry>,
    owner: (entry: Entry) => PhysicsDescription,
  ): Record<string, Entry> =>
    Object.fromEntries(Object.entries(entries).filter(([, entry]) => owner(entry) === physics));
  const uncased = <Entry>(entries: Record<string, Entry>): Record<string, Entry> =>
    physics.isSheet
      ? entries
      : Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, { ...entry, case: undefined }]));
  return {
    ...model,
    supports: uncased(kept(model.supports, (entry) => physicsOfSupport(model, entry))),
    loads: uncased(kept(model.loads, (entry) => physicsOfLoad(model, entry))),
    probes: kept(model.probes, (entry) => physicsOfProbe(model, entry)),
    interfaces: kept(model.interfaces, ({ type }) =>
      ownerOf(model, ({ interfaceTypes }) => interfaceTypes.includes(type)),
    ),
    ...(!physics.isSheet && { stiffeners: {}, combinations: {} }),
  };
}

/** The steady heat problem of a coupled model, solved well enough that its own error hardly counts. */
export const thermalModel = (model: Model, tolerance: number): Model => ({
  ...model,
  physics: 'heat',
  probes: {},
  mesh: { mesher: model.mesh.mesher },
  analysis: { type: 'static', tolerance: Math.max(1e-5, Math.min(tolerance, 0.01) / 10) },
});

/** Of a material, for both physics of a coupled model. */
export const propertiesOf = (model: Coupled): PropertyDescription[] =>
  activePhysics(model)
    .flatMap(({ properties }) => properties)
    .filter(({ key }, index, all) => all.findIndex((other) => other.key === key) === index);

export const loadKindsOf = (model: Coupled): LoadDescription[] => activePhysics(model).flatMap(({ loads }) => loads);

export const interfaceTypesOf = (model: Coupled): PhysicsDescription['interfaceTypes'] =>
  activePhysics(model).flatMap(({ interfaceTypes }) => interfaceTypes);
