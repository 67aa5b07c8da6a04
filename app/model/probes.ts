import { errorAt } from '../errors';
import { faceContains, type Edge, type Part } from '../geometry/part';
import { nearestOnCurve, type Nearest } from '../geometry/pieces';
import { distance, type Point } from '../geometry/vector';
import { suggest } from '../names';
import { formatPoint } from '../result/format';
import { foreignError, type Context } from './conditions';
import { crackTips } from './interfaces';
import type { Interface, Probe } from './problem';
import type { Model, ProbeEntry } from './schema';

/** How far from its place a probe may be, relative to the part's size: enough for rounded coordinates. */
const PROBE_REACH = 1e-4;

/** The supports, and the loads that lead to a bath. */
export const reactingNames = ({ supports, loads }: Model): string[] => [
  ...Object.keys(supports),
  ...Object.keys(loads).filter((name) => loads[name].coefficient !== undefined),
];

export function resolveProbe(context: Context, interfaces: Interface[], name: string, entry: ProbeEntry): Probe {
  const { drawing, layout, physics } = context;
  const path = ['probes', name];
  if (entry.type === 'reaction') {
    const names = reactingNames(drawing.model);
    const keys = physics.resultants.map(({ key }) => key);
    const { support, component = physics.isSheet ? '' : keys[0] } = entry;
    if (!names.includes(support))
      throw errorAt([...path, 'support'], `there is no support "${support}"; ${suggest(support, names)}`);
    if (keys.includes(component)) return { name, type: entry.type, support, component };
    throw errorAt(
      [...path, 'component'],
      `${component ? `"${component}" is not known` : 'the component is missing'}; ${suggest(component, keys)}`,
    );
  }
  if (!('field' in entry) && !physics.isSheet) throw foreignError(physics, path, `${entry.type} probes`);
  if (entry.type === 'cut') {
    const [from, to] = (['from', 'to'] as const).map((key) => drawing.position(entry[key], [...path, key]));
    if (distance(from, to) <= layout.part.tolerance)
      throw errorAt(path, 'the cut has no length; move one of its ends.', from);
    return { name, ...entry, from, to };
  }
  const atPath = [...path, 'at'];
  if (entry.type === 'opening')
    return { name, ...entry, at: pointOnCrack(context, interfaces, drawing.position(entry.at, atPath), atPath) };
  if (entry.type === 'intensity') {
    if (drawing.model.analysis.type !== 'static')
      throw errorAt(path, 'stress intensity belongs to a static analysis; remove the probe, or change the analysis.');
    const vertex = tipAt(layout.part, interfaces, drawing.position(entry.at, atPath), atPath);
    return { name, type: entry.type, mode: entry.mode, vertex };
  }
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

const nearestOn = (edges: Edge[], at: Point): Nearest =>
  edges
    .map(({ curve }) => nearestOnCurve(curve, at))
    .reduce((best, found) => (found.distance < best.distance ? found : best));

export function pointOnPart(part: Part, at: Point, path: string[]): Point {
  const nearest = nearestOn(part.edges, at);
  if (nearest.distance <= part.tolerance || part.faces.some((face) => faceContains(part.edges, face, at))) return at;
  if (nearest.distance <= PROBE_REACH * part.size) return nearest.at;
  throw errorAt(
    path,
    `${formatPoint(at)} is outside the part; the nearest point on it is ${formatPoint(nearest.at)}.`,
    at,
  );
}

function pointOnCrack({ layout: { part } }: Context, interfaces: Interface[], at: Point, path: string[]): Point {
  const edges = interfaces.flatMap((each) => each.edges.map((edge) => part.edges[edge]));
  if (!edges.length) throw errorAt(path, 'there is no crack or other interface to open; mark a curve as one.', at);
  const nearest = nearestOn(edges, at);
  if (nearest.distance <= PROBE_REACH * part.size) return nearest.at;
  throw errorAt(
    path,
    `${formatPoint(at)} is on no interface; the nearest point on one is ${formatPoint(nearest.at)}.`,
    at,
  );
}

function tipAt(part: Part, interfaces: Interface[], at: Point, path: string[]): number {
  const away = (vertex: number): number => distance(part.vertices[vertex].at, at);
  const nearest = crackTips({ part, interfaces })
    .map(({ vertex }) => vertex)
    .sort((a, b) => away(a) - away(b))
    .at(0);
  if (nearest !== undefined && away(nearest) <= PROBE_REACH * part.size) return nearest;
  const mend =
    nearest === undefined
      ? 'mark a curve that ends inside the part as a crack'
      : `the nearest is at ${formatPoint(part.vertices[nearest].at)}`;
  throw errorAt(path, `${formatPoint(at)} is not the tip of a crack; ${mend}.`, at);
}
