import { analysisOf } from '../analyses';
import { errorAt } from '../errors';
import { formatPoint } from '../format';
import { isBoundary } from '../geometry/part';
import { wrongPhysicsError, type ResolutionContext } from '../model/context';
import { INTERFACE_KINDS, physicsOf, type Interface, type InterfaceEntry } from '../physics';
import type { Problem } from './problem';
import type { Model } from './schema';

/** Whether the analysis keeps cracks inside its elements, where they can open and close. */
export function embedsCracks(model: Model): boolean {
  const { cracking } = physicsOf(model);
  return cracking !== undefined && (analysisOf(model.analysis).embedsCracks?.(cracking.canCrack(model)) ?? false);
}

/** The curves along which the geometry is slit. A linear analysis models cracks and joints in this way. */
export function slitCurves(model: Model): string[] {
  if (embedsCracks(model)) return [];
  return Object.values(model.interfaces).flatMap(({ type, on }) => (INTERFACE_KINDS[type].isSlit ? on : []));
}

export function resolveInterface(
  { drawing, layout, physics, embedsCracks }: ResolutionContext,
  name: string,
  entry: InterfaceEntry,
): Interface {
  const { model, values } = drawing;
  const { whole = layout.part } = layout.part;
  const path = ['interfaces', name];
  if (!physics.interfaceTypes.includes(entry.type)) throw wrongPhysicsError(physics, path, `${entry.type} interfaces`);
  const edges = layout.target(entry.on, ['curve'], [...path, 'on']).edges.filter((edge) => edge < whole.edges.length);
  for (const edge of edges.map((index) => whole.edges[index])) {
    const refuse = (complaint: string): never => {
      throw errorAt([...path, 'on'], `curve "${edge.name}" ${complaint}`, edge.curve.at(0.5));
    };
    const isOn = ({ on }: { on: string[] }): boolean => on.includes(edge.name);
    const [first] = Object.entries(model.interfaces).filter(([, other]) => isOn(other))[0];
    if (first !== name) refuse(`is in interface "${first}" too; keep it in one of them.`);
    if (Object.values(model.stiffeners).some(isOn))
      refuse('carries a stiffener, which could be on either face; move the stiffener off it.');
    const isSupported = Object.values(model.supports).some(isOn);
    if (isBoundary(edge) && !(isSupported && embedsCracks)) {
      refuse(
        'has material on one side only; choose a curve inside the part or between regions, or, in a fracture analysis, a supported one.',
      );
    }
    if (!isBoundary(edge) && isSupported && embedsCracks)
      refuse('is supported, and the support could hold either face; move the support off it.');
  }
  return INTERFACE_KINDS[entry.type].resolve(values, name, edges, entry);
}

/**
 * Refuses a stiffener that meets a slit. As the slit opens, the stiffener would have to be pulled out of the material,
 * which the elements cannot model.
 */
export function checkStiffenersAvoidSlits({ part, stiffeners }: Problem): void {
  const slitVertices = new Set(part.edges.flatMap(({ from, to, twin }) => (twin === undefined ? [] : [from, to])));
  for (const { name, edges } of stiffeners) {
    const sharedVertex = edges
      .flatMap((edge) => [part.edges[edge].from, part.edges[edge].to])
      .find((end) => slitVertices.has(end));
    if (sharedVertex === undefined) continue;
    const { at } = part.vertices[sharedVertex];
    throw errorAt(
      ['stiffeners', name],
      `the stiffener meets an interface at ${formatPoint(at)}; end it short of that.`,
      at,
    );
  }
}
