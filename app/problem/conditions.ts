import { errorAt } from '../errors';
import { constant, type Distribution } from '../expression/compile';
import type { Value } from '../expression/values';
import { formatPoint, roundStep } from '../format';
import type { Edge, Part } from '../geometry/part';
import { valueIn, type EntityKind, type LoadEntry } from '../model/base-model';
import { wrongPhysicsError, type ResolutionContext } from '../model/context';
import type { Load, Support } from '../model/resolved';
import { DEFAULT_CASE } from '../model/scenarios';
import { CONSTANT_IN_TIME, resolveTime } from '../model/timing';
import { listNames, own, suggest } from '../names';
import { PHYSICS } from '../physics';
import type { SupportEntry } from './schema';

/** Divides the entities of an `on` list into the points that a width applies to, and the rest. */
function withWidth(
  { drawing, layout, physics }: ResolutionContext,
  { on, width }: SupportEntry | LoadEntry,
  kinds: EntityKind[],
  path: string[],
): Pick<Support, 'target' | 'patches'> {
  const target = layout.target(on, kinds, [...path, 'on']);
  if (typeof physics.points === 'object' && target.vertices.length)
    throw errorAt([...path, 'on'], physics.points.refusal, layout.part.vertices[target.vertices[0]].at);
  if (width === undefined) return { target, patches: [] };
  if (physics.points !== 'spread') throw wrongPhysicsError(physics, [...path, 'width'], 'widths');
  const points = [...new Set(on)].filter((entity) => drawing.kindOf(entity) === 'point');
  if (!points.length) throw errorAt([...path, 'width'], 'a width is for points, and none is named; remove it.');
  const patches = points.map((point) => layout.patch(point, width, path));
  if (patches.some(({ cuts }) => cuts.length))
    throw errorAt([...path, 'width'], 'the width is longer than the boundary that it lies on; give a smaller one.');
  return { target: { ...target, vertices: [] }, patches };
}

export function resolveSupport(context: ResolutionContext, name: string, entry: SupportEntry): Support {
  const { drawing, physics } = context;
  const path = ['supports', name];
  const keys = physics.supportKeys;
  const foreignKey = Object.values(PHYSICS)
    .flatMap(({ supportKeys }) => supportKeys)
    .find((key) => own<unknown>(entry, key) !== undefined && !keys.includes(key));
  if (foreignKey)
    throw errorAt(
      path,
      `${physics.label.toLowerCase()} has no supports with "${foreignKey}"; give ${listNames(keys, 'or')}, or change the physics.`,
    );
  const { target, patches } = withWidth(context, entry, ['curve', 'point'], path);
  const restraints: Support['restraints'] = new Map();
  for (const { key, measure, canBeTied } of physics.restraints) {
    const value = valueIn(entry, key);
    if (value === undefined) continue;
    restraints.set(
      key,
      value === 'tied' && canBeTied ? value : drawing.values.distribution(value, measure, [...path, key]),
    );
  }
  const points = entry.on.filter((entity) => drawing.kindOf(entity) === 'point');
  const vertexOf = (point: string): number => context.layout.target([point], ['point'], path).vertices[0];
  const support: Support = {
    name,
    case: entry.case ?? DEFAULT_CASE,
    constant: entry.constant ?? false,
    time: CONSTANT_IN_TIME,
    target,
    patches,
    pointNames: new Map(points.map((point) => [vertexOf(point), point])),
    restraints,
  };
  physics.completeSupport?.(context, entry, support);
  if (!restraints.size && !support.spring?.some(Boolean)) {
    throw errorAt(path, `the support holds nothing; give ${listNames(keys, 'or')}.`);
  }
  return { ...support, time: resolveTime(drawing.values, entry.time, [...path, 'time']) };
}

/**
 * The proposed width is (size of the part) / WIDTHS_PER_SIZE, rounded up. A much smaller width would need a much finer
 * mesh.
 */
const WIDTHS_PER_SIZE = 80;

/** A width for a point force: a round number that is small compared with the part. */
export const proposedWidth = ({ size }: Part): number => roundStep(size / WIDTHS_PER_SIZE);

/** The curves that a stiffener runs along. */
function stiffenedEdges({ drawing, layout }: ResolutionContext): Edge[] {
  const curves = new Set(Object.values(drawing.model.stiffeners).flatMap(({ on }) => on));
  return layout.part.edges.filter(({ name }) => curves.has(name));
}

function loadTarget(
  context: ResolutionContext,
  name: string,
  entry: LoadEntry,
  kinds: EntityKind[],
): Pick<Load, 'target' | 'points'> {
  const path = ['loads', name];
  const { part } = context.layout;
  const { target, patches } = withWidth(context, entry, kinds, path);
  if (target.edges.length && target.vertices.length + patches.length)
    throw errorAt([...path, 'on'], 'a total cannot be shared between curves and points; make a load for each.');
  if (target.faces.length && target.edges.length + target.vertices.length)
    throw errorAt([...path, 'on'], 'a total cannot be shared between regions and anything else; make a load for each.');
  const unstiffenedVertex = target.vertices.find(
    (vertex) =>
      context.physics.points === 'spread' &&
      !stiffenedEdges(context).some(({ from, to }) => from === vertex || to === vertex),
  );
  if (unstiffenedVertex !== undefined) {
    const { at } = part.vertices[unstiffenedVertex];
    const complaint = `a force on the single point ${formatPoint(at)} has infinite energy; add "width", the length of boundary that it is spread over, such as ${proposedWidth(part)}.`;
    throw errorAt(path, complaint, at);
  }
  return {
    target: { ...target, edges: [...target.edges, ...patches.flatMap(({ edges }) => edges)] },
    points: [...target.vertices, ...patches.map(({ vertex }) => vertex)],
  };
}

export function resolveLoad(context: ResolutionContext, name: string, entry: LoadEntry): Load {
  const { drawing, physics } = context;
  const path = ['loads', name];
  const description = physics.loads.find(({ type }) => type === entry.type);
  if (!description) {
    const types = physics.loads.map(({ type }) => type);
    throw errorAt([...path, 'type'], `"${entry.type}" is not a type of load; ${suggest(entry.type, types)}`);
  }
  const { components, measure, varies, coefficient } = description;
  const place = loadTarget(context, name, entry, description.on);
  const valuePath = [...path, 'value'];
  const givenValues = [entry.value].flat();
  if (givenValues.length !== components.length) {
    const form = components.length > 1 ? `two, as [${components.join(', ')}]` : 'one';
    throw errorAt(valuePath, `a ${entry.type} load has the wrong number of values; give ${form}.`);
  }
  if ((entry.coefficient === undefined) !== (coefficient === undefined))
    throw errorAt(
      path,
      coefficient ? 'the "coefficient" is missing; add it.' : `a ${entry.type} load has no "coefficient"; remove it.`,
    );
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
    value: givenValues.map(evaluate),
    coefficient: coefficient && drawing.values.positive(entry.coefficient ?? 0, coefficient, [...path, 'coefficient']),
  };
}
