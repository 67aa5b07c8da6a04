import { isBoundary, type Part } from '../../geometry/part';
import type { CrackingDescription } from '../../model/physics-description';
import type { BaseProblem } from '../../model/resolved';
import { own } from '../../names';
import { resolveCohesion, type CrackingMaterial } from './cohesion';

/** A vertex at which a crack ends inside the material, and the crack's last edge. */
export interface CrackTip {
  vertex: number;
  edge: number;
}

export function crackTips({ part, interfaces }: Pick<BaseProblem, 'part' | 'interfaces'>): CrackTip[] {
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

export const PLANE_CRACKING: CrackingDescription = {
  field: 's1',
  cohesionOf: (values, { fracture }: CrackingMaterial, path) =>
    fracture && resolveCohesion(values, fracture, [...path, 'fracture']),
  canCrack: ({ interfaces, regions, materials }) =>
    Object.values(interfaces).some(({ type }) => type !== 'elastic') ||
    Object.values(regions).some(({ material }) => own<CrackingMaterial>(materials, material)?.fracture),
};
