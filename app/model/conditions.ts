import { errorAt } from '../errors';
import { constant, type Distribution } from '../expression/compile';
import type { Value } from '../expression/values';
import type { Edge, Part } from '../geometry/part';
import { listNames, own, suggest } from '../names';
import type { EntityKind, PhysicsDescription } from '../physics/description';
import { formatPoint, roundStep } from '../result/format';
import type { Drawing } from './drawing';
import type { Layout } from './layout';
import type { Load, Support } from './problem';
import { DEFAULT_CASE } from './scenarios';
import type { LoadEntry, SupportEntry } from './schema';
import { resolveTime } from './timing';

export interface Context {
  drawing: Drawing;
  layout: Layout;
  physics: PhysicsDescription;
}

/** Parts an `on` list into the points that a width applies to, and the rest. */
function withWidth(
  { drawing, layout }: Context,
  { on, width }: SupportEntry | LoadEntry,
  kinds: EntityKind[],
  path: string[],
): Pick<Support, 'target' | 'patches'> {
  const target = layout.target(on, kinds, [...path, 'on']);
  if (width === undefined) return { target, patches: [] };
  const points = [...new Set(on)].filter((entity) => drawing.kindOf(entity) === 'point');
  if (!points.length) throw errorAt([...path, 'width'], 'a width is for points, and none is named; remove it.');
  const patches = points.map((point) => layout.patch(point, width, path));
  if (patches.some(({ cuts }) => cuts.length))
    throw errorAt([...path, 'width'], 'the width is longer than the boundary that it lies on; give a smaller one.');
  return { target: { ...target, vertices: [] }, patches };
}

export function resolveSupport(context: Context, name: string, entry: SupportEntry): Support {
  const { drawing, physics } = context;
  const path = ['supports', name];
  const { target, patches } = withWidth(context, entry, ['curve', 'point'], path);
  const restraints: Support['restraints'] = new Map();
  for (const { key, measure } of physics.restraints) {
    const value = own<unknown>(entry, key) as Value | undefined;
    if (value === undefined) continue;
    restraints.set(key, value === 'tied' ? value : drawing.values.distribution(value, measure, [...path, key]));
  }
  const spring = entry.spring && drawing.values.pair(entry.spring, 'foundation', [...path, 'spring']);
  if (spring?.some((stiffness) => stiffness < 0))
    throw errorAt([...path, 'spring'], 'a stiffness is negative; correct its sign.');
  if (spring && target.vertices.length) throw errorAt(path, 'a spring on a point has no area to act on; add "width".');
  if (!restraints.size && !spring?.some(Boolean)) {
    throw errorAt(
      path,
      `the support holds nothing; give ${listNames([...physics.restraints.map(({ key }) => key), 'spring'], 'or')}.`,
    );
  }
  return {
    name,
    case: entry.case ?? DEFAULT_CASE,
    constant: entry.constant ?? false,
    time: resolveTime(drawing.values, entry.time, [...path, 'time']),
    target,
    patches,
    restraints,
    spring,
  };
}

/** A round width that is small beside the part. */
export const proposedWidth = ({ size }: Part): number => roundStep(size / 80);

/** The curves that a stiffener runs along. */
function stiffenedEdges({ drawing, layout }: Context): Edge[] {
  const curves = new Set(Object.values(drawing.model.stiffeners).flatMap(({ on }) => on));
  return layout.part.edges.filter(({ name }) => curves.has(name));
}

function loadTarget(
  context: Context,
  name: string,
  entry: LoadEntry,
  kinds: EntityKind[],
): Pick<Load, 'target' | 'points'> {
  const path = ['loads', name];
  const { part } = context.layout;
  const { target, patches } = withWidth(context, entry, kinds, path);
  if (target.edges.length && target.vertices.length + patches.length)
    throw errorAt([...path, 'on'], 'a total cannot be shared between curves and points; make a load for each.');
  const bare = target.vertices.find(
    (vertex) => !stiffenedEdges(context).some(({ from, to }) => from === vertex || to === vertex),
  );
  if (bare !== undefined) {
    const { at } = part.vertices[bare];
    const complaint = `a force on the single point ${formatPoint(at)} has infinite energy; add "width", the length of boundary that it is spread over, such as ${proposedWidth(part)}.`;
    throw errorAt(path, complaint, at);
  }
  return {
    target: { ...target, edges: [...target.edges, ...patches.flatMap(({ edges }) => edges)] },
    points: [...target.vertices, ...patches.map(({ vertex }) => vertex)],
  };
}

export function resolveLoad(context: Context, name: string, entry: LoadEntry): Load {
  const { drawing, physics } = context;
  const path = ['loads', name];
  const description = physics.loads.find(({ type }) => type === entry.type);
  if (!description) {
    const types = physics.loads.map(({ type }) => type);
    throw errorAt([...path, 'type'], `"${entry.type}" is not a type of load; ${suggest(entry.type, types)}`);
  }
  const { components, measure, varies } = description;
  const place = loadTarget(context, name, entry, description.on);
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
  return {
    name,
    case: entry.case ?? DEFAULT_CASE,
    constant: entry.constant ?? false,
    time: resolveTime(drawing.values, entry.time, [...path, 'time']),
    kind: description,
    ...place,
    value: given.map(evaluate),
  };
}
