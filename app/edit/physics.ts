import { analysesOf, DEFAULT_ANALYSIS } from '../analyses';
import { PHYSICS, type PhysicsName } from '../physics';
import { couplingTargetOf, isCoupled, loadKindOf } from '../physics/coupling';
import type { Model } from '../problem/schema';
import { setAnalysisType } from './analysis';
import { addLoad, addProbe, freshLoad } from './attach';
import { drop } from './names';

/**
 * Changes the physics of a model. Entries that the new physics does not know are kept, and reported as errors. If the
 * old physics can supply a load to the new one, as heat supplies temperatures to a plane part, that coupling load is
 * added.
 */
export function setPhysics(model: Model, name: PhysicsName): void {
  const before = PHYSICS[model.physics];
  const after = PHYSICS[name];
  const source = model.physics;
  const wasSource =
    couplingTargetOf(source) !== undefined && Object.keys({ ...model.supports, ...model.loads }).length > 0;
  // The direction of down depends on the physics, so gravity that still has its default value is set again.
  const defaultGravityLoads = Object.values(model.loads).filter(
    ({ type, value }) => loadKindOf(model, type)?.down && String(value) === String(freshLoad(model, type).value),
  );
  model.physics = name;
  for (const load of defaultGravityLoads)
    if (loadKindOf(model, load.type)) load.value = freshLoad(model, load.type).value;
  if (wasSource && after.coupling?.source === source && !isCoupled(model))
    addLoad(model, after.coupling.load, Object.keys(model.regions));
  if (!analysesOf(after).includes(model.analysis.type) || wasSource) setAnalysisType(model, DEFAULT_ANALYSIS);
  if (before.firstProbeField === after.firstProbeField || !Object.hasOwn(model.probes, before.firstProbe)) return;
  if (!isCoupled(model)) drop(model.probes, before.firstProbe);
  if (!Object.hasOwn(model.probes, after.firstProbe))
    addProbe(model, after.firstProbe, { type: 'max', field: after.firstProbeField });
}
