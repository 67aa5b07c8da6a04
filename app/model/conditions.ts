import { errorAt } from '../errors';
import { constant, type Distribution } from '../expression/compile';
import type { Value } from '../expression/values';
import { faceContains, type Part } from '../geometry/part';
import { nearestOnCurve } from '../geometry/pieces';
import { distance, type Point } from '../geometry/vector';
import { listNames, own, suggest } from '../names';
import type { PhysicsDescription } from '../physics/description';
import { formatPoint } from '../result/format';
import type { Drawing } from './drawing';
import type { Layout } from './layout';
import type { Load, Probe, Support } from './problem';
import type { LoadEntry, ProbeEntry, SupportEntry } from './schema';

/** How far outside the part a probe may be, relative to the part's size: enough for rounded coordinates. */
const PROBE_REACH = 1e-4;

export interface Context {
  drawing: Drawing;
  layout: Layout;
  physics: PhysicsDescription;
}

export function resolveSupport({ drawing, layout, physics }: Context, name: string, entry: SupportEntry): Support {
  const path = ['supports', name];
  const target = layout.target(entry.on, ['curve', 'point'], [...path, 'on']);
  const restraints: Support['restraints'] = new Map();
  for (const { key, measure } of physics.restraints) {
    const value = own<unknown>(entry, key) as Value | undefined;
    if (value === undefined) continue;
    restraints.set(key, value === 'tied' ? value : drawing.values.distribution(value, measure, [...path, key]));
  }
  if (!restraints.size) {
    const keys = physics.restraints.map(({ key }) => key);
    throw errorAt(path, `the support holds nothing; give ${listNames(keys, 'or')}.`);
  }
  return { name, target, restraints };
}

export function resolveLoad({ drawing, layout, physics }: Context, name: string, entry: LoadEntry): Load {
  const path = ['loads', name];
  const description = physics.loads.find(({ type }) => type === entry.type);
  if (!description) {
    const types = physics.loads.map(({ type }) => type);
    throw errorAt([...path, 'type'], `"${entry.type}" is not a type of load; ${suggest(entry.type, types)}`);
  }
  const { components, measure, varies } = description;
  const target = layout.target(entry.on, description.on, [...path, 'on']);
  const valuePath = [...path, 'value'];
  const given = [entry.value].flat();
  if (given.length !== components.length) {
    const form = components.length > 1 ? `two, as [${components.join(', ')}]` : 'one';
    throw errorAt(valuePath, `a ${entry.type} load has the wrong number of values; give ${form}.`);
  }
  const evaluate = (value: Value): Distribution =>
    varies
      ? drawing.values.distribution(value, measure, valuePath)
      : constant(drawing.values.number(value, measure, valuePath));
  return { name, kind: description, target, value: given.map(evaluate) };
}

export function resolveProbe({ drawing, layout, physics }: Context, name: string, entry: ProbeEntry): Probe {
  const path = ['probes', name];
  if (entry.type === 'reaction') {
    const { supports } = drawing.model;
    if (own(supports, entry.support)) return { name, ...entry };
    const mend = suggest(entry.support, Object.keys(supports));
    throw errorAt([...path, 'support'], `there is no support "${entry.support}"; ${mend}`);
  }
  if (entry.type === 'cut') {
    const [from, to] = (['from', 'to'] as const).map((key) => drawing.position(entry[key], [...path, key]));
    if (distance(from, to) <= layout.part.tolerance)
      throw errorAt(path, 'the cut has no length; move one of its ends.', from);
    return { name, ...entry, from, to };
  }
  const field = physics.fields.find((candidate) => candidate.name === entry.field);
  if (!field) {
    const names = physics.fields.map((candidate) => candidate.name);
    throw errorAt([...path, 'field'], `"${entry.field}" is not a field; ${suggest(entry.field, names)}`);
  }
  if (entry.type === 'point') {
    const atPath = [...path, 'at'];
    return { name, type: entry.type, field, at: pointOnPart(layout.part, drawing.position(entry.at, atPath), atPath) };
  }
  const on = entry.on ?? Object.keys(drawing.model.regions);
  const target = layout.target(on, ['curve', 'region'], [...path, 'on']);
  if (entry.type === 'mean' && target.edges.length && target.faces.length) {
    throw errorAt([...path, 'on'], 'a mean cannot mix curves and regions; make a probe for each.');
  }
  return { name, type: entry.type, field, target };
}

function pointOnPart(part: Part, at: Point, path: string[]): Point {
  const nearest = part.edges
    .map(({ curve }) => nearestOnCurve(curve, at))
    .reduce((best, found) => (found.distance < best.distance ? found : best));
  if (nearest.distance <= part.tolerance || part.faces.some((face) => faceContains(part.edges, face, at))) return at;
  if (nearest.distance <= PROBE_REACH * part.size) return nearest.at;
  throw errorAt(
    path,
    `${formatPoint(at)} is outside the part; the nearest point on it is ${formatPoint(nearest.at)}.`,
    at,
  );
}
