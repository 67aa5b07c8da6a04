import { analysesOf } from '../model/analysis';
import type { Model } from '../model/schema';
import { PHYSICS, type PhysicsName } from '../physics';
import { isCoupled, loadKindOf } from '../physics/coupling';
import { CONDUCTION } from '../physics/plane-loads';
import { addLoad, addProbe, freshLoad } from './attach';
import { drop } from './names';

/** Entries that the new physics does not know stay, and are flagged. Heat that was set up goes on to load a sheet. */
export function setPhysics(model: Model, name: PhysicsName): void {
  const before = PHYSICS[model.physics];
  const after = PHYSICS[name];
  const wasHeated = model.physics === 'heat' && Object.keys({ ...model.supports, ...model.loads }).length > 0;
  // Down is −y in a sheet and +w in a plate, so gravity that is still as it was added is set again.
  const weights = Object.values(model.loads).filter(
    ({ type, value }) => loadKindOf(model, type)?.down && String(value) === String(freshLoad(model, type).value),
  );
  model.physics = name;
  for (const load of weights) if (loadKindOf(model, load.type)) load.value = freshLoad(model, load.type).value;
  if (wasHeated && after.isSheet && !isCoupled(model)) addLoad(model, CONDUCTION, Object.keys(model.regions));
  if (!analysesOf(after).includes(model.analysis.type) || wasHeated)
    model.analysis = { type: 'static', tolerance: model.analysis.tolerance };
  if (before.defaultField === after.defaultField || !Object.hasOwn(model.probes, before.firstProbe)) return;
  if (!isCoupled(model)) drop(model.probes, before.firstProbe);
  if (!Object.hasOwn(model.probes, after.firstProbe))
    addProbe(model, after.firstProbe, { type: 'max', field: after.defaultField });
}
