import { errorAt } from '../errors';
import { isBoundary, type Part } from '../geometry/part';
import { own } from '../names';
import { PHYSICS } from '../physics';
import { resolveCohesion } from '../physics/cohesion';
import { formatPoint } from '../result/format';
import { foreignError, type Context } from './conditions';
import type { Interface, Problem } from './problem';
import type { InterfaceEntry, Model } from './schema';

/** Whether cracks can open and shut in this analysis, which then keeps them in its elements. */
export function embedsCracks({ physics, analysis, interfaces, regions, materials }: Model): boolean {
  if (!PHYSICS[physics].isSheet) return false;
  if (analysis.type !== 'transient') return analysis.type === 'fracture';
  return (
    Object.values(interfaces).some(({ type }) => type !== 'elastic') ||
    Object.values(regions).some(({ material }) => own(materials, material)?.fracture)
  );
}

/** A linear analysis opens cracks and elastic joints in the geometry. */
export function slitCurves(model: Model): string[] {
  return embedsCracks(model)
    ? []
    : Object.values(model.interfaces).flatMap(({ type, on }) => (type === 'cohesive' ? [] : on));
}

export function resolveInterface(
  { drawing, layout, physics }: Context,
  name: string,
  entry: InterfaceEntry,
): Interface {
  const { model, values } = drawing;
  const { whole = layout.part } = layout.part;
  const path = ['interfaces', name];
  if (!physics.interfaceTypes.includes(entry.type)) throw foreignError(physics, path, `${entry.type} interfaces`);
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
    if (isBoundary(edge) && !(isSupported && embedsCracks(model))) {
      refuse(
        'has material on one side only; choose a curve inside the part or between regions, or, in a fracture analysis, a supported one.',
      );
    }
    if (!isBoundary(edge) && isSupported && embedsCracks(model))
      refuse('is supported, and the support could hold either face; move the support off it.');
  }
  if (entry.type === 'contact')
    return {
      name,
      edges,
      type: entry.type,
      resistance: values.positive(entry.resistance, 'resistance', [...path, 'resistance']),
    };
  if (entry.type === 'crack') return { name, edges, type: entry.type };
  if (entry.type === 'cohesive')
    return { name, edges, type: entry.type, cohesion: resolveCohesion(values, entry, path) };
  const stiffness = values.pair(entry.stiffness, 'foundation', [...path, 'stiffness']);
  if (Math.min(...stiffness) < 0 || !Math.max(...stiffness))
    throw errorAt([...path, 'stiffness'], 'a stiffness is negative or both are zero; correct them, or use a crack.');
  return { name, edges, type: entry.type, stiffness };
}

/** A vertex at which a crack ends inside the material, and the crack's last edge. */
export interface CrackTip {
  vertex: number;
  edge: number;
}

export function crackTips({ part, interfaces }: Pick<Problem, 'part' | 'interfaces'>): CrackTip[] {
  const { edges }: Part = part.whole ?? part;
  const opened = interfaces.filter(({ type }) => type !== 'cohesive').flatMap((each) => each.edges);
  const isFreeEnd = (vertex: number, own: number): boolean =>
    !edges.some(
      (edge, index) =>
        (edge.from === vertex || edge.to === vertex) && (isBoundary(edge) || (index !== own && opened.includes(index))),
    );
  return interfaces
    .filter(({ type }) => type === 'crack')
    .flatMap((each) => each.edges)
    .flatMap((edge) => [edges[edge].from, edges[edge].to].map((vertex) => ({ vertex, edge })))
    .filter(({ vertex, edge }) => edges[edge].from !== edges[edge].to && isFreeEnd(vertex, edge));
}

/** A bar that bridges an opening would have to be pulled out of the sheet, which no element here can do. */
export function checkStiffenersClear({ part, stiffeners }: Problem): void {
  const opened = new Set(part.edges.flatMap(({ from, to, twin }) => (twin === undefined ? [] : [from, to])));
  for (const { name, edges } of stiffeners) {
    const met = edges.flatMap((edge) => [part.edges[edge].from, part.edges[edge].to]).find((end) => opened.has(end));
    if (met === undefined) continue;
    const { at } = part.vertices[met];
    throw errorAt(
      ['stiffeners', name],
      `the stiffener meets an interface at ${formatPoint(at)}; end it short of that.`,
      at,
    );
  }
}
