import { errorAt } from '../errors';
import { isCommonProbe, type BaseModel } from '../model/base-model';
import { wrongPhysicsError, type ResolutionContext } from '../model/context';
import { pointOnPart } from '../model/positions';
import { suggest } from '../names';
import { probeKindOf, type Interface } from '../physics';
import type { Probe } from './problem';
import type { ProbeEntry } from './schema';

/**
 * The names of everything that has a reaction: the supports, and the loads that are Robin conditions, such as
 * convection.
 */
export const reactingNames = ({ supports, loads }: BaseModel): string[] => [
  ...Object.keys(supports),
  ...Object.keys(loads).filter((name) => loads[name].coefficient !== undefined),
];

export function resolveProbe(
  context: ResolutionContext,
  interfaces: Interface[],
  name: string,
  entry: ProbeEntry,
): Probe {
  const { drawing, layout, physics } = context;
  const path = ['probes', name];
  if (!isCommonProbe(entry)) {
    if (!physics.probeTypes.includes(entry.type)) throw wrongPhysicsError(physics, path, `${entry.type} probes`);
    return probeKindOf(entry).resolve(context, interfaces, name, entry);
  }
  if (entry.type === 'reaction') {
    const names = reactingNames(drawing.model);
    const keys = physics.resultants.map(({ key }) => key);
    const { support, component = physics.reactionComponent.implied ?? '' } = entry;
    if (!names.includes(support))
      throw errorAt([...path, 'support'], `there is no support "${support}"; ${suggest(support, names)}`);
    if (keys.includes(component)) return { name, type: entry.type, support, component };
    throw errorAt(
      [...path, 'component'],
      `${component ? `"${component}" is not known` : 'the component is missing'}; ${suggest(component, keys)}`,
    );
  }
  const atPath = [...path, 'at'];
  const field = physics.fields.find((candidate) => candidate.name === entry.field);
  if (!field) {
    const names = physics.fields.map((candidate) => candidate.name);
    throw errorAt([...path, 'field'], `"${entry.field}" is not a field; ${suggest(entry.field, names)}`);
  }
  if (entry.type === 'point')
    return { name, type: entry.type, field, at: pointOnPart(layout.part, drawing.position(entry.at, atPath), atPath) };
  const on = entry.on ?? Object.keys(drawing.model.regions);
  const target = layout.target(on, ['curve', 'region'], [...path, 'on']);
  if (entry.type === 'mean' && target.edges.length && target.faces.length) {
    throw errorAt([...path, 'on'], 'a mean cannot mix curves and regions; make a probe for each.');
  }
  return { name, type: entry.type, field, target };
}
