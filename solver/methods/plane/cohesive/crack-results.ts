// The cracks of a state: their paths for the summary, and their values point by point for drawing.
import type { Crack } from '../../../../app/analyses/stepped/summary';
import { add, distance, dot, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { CrackTrace } from '../../../../app/result/display';
import { Side } from '../../../mesh/side';
import { chainsOf } from './chains';
import { sideOf } from './cohesive-element';
import type { CrackedField } from './field';
import { isDamaged, maxOpeningsOf, tractionOf, type CohesiveState } from './state';

/**
 * The damaged parts of the chains of cohesive elements, longest first. Each path runs towards its tip, which is the end
 * that was inserted last, or otherwise the end that has opened less.
 */
export function grownCracks({ structure: { cohesiveElements, mesh } }: CrackedField, state: CohesiveState): Crack[] {
  return chainsOf(cohesiveElements, (index) => isDamaged(cohesiveElements, index, state))
    .map((chain) => {
      const samples = chain.flatMap(({ index, forward }) => {
        const cohesive = cohesiveElements[index];
        const openings = maxOpeningsOf(cohesiveElements, index, state);
        const isCurved = mesh.segments.get(sideOf(mesh, cohesive).side)?.chordOffset !== undefined;
        const all = [
          { at: mesh.point(cohesive.from), opening: openings[0], isVertex: true },
          ...cohesive.points.map(({ at }, i) => ({ at, opening: openings[i], isVertex: isCurved })),
          { at: mesh.point(cohesive.to), opening: openings[openings.length - 1], isVertex: true },
        ];
        return forward ? all : all.reverse();
      });
      const open = samples.slice(
        samples.findIndex(({ opening }) => opening),
        samples.findLastIndex(({ opening }) => opening) + 1,
      );
      const insertionOrder = (index: number): number => (cohesiveElements[index].modelInterface ? -1 : index);
      const first = insertionOrder(chain[0].index);
      const last = insertionOrder(chain[chain.length - 1].index);
      if ((first - last || open[open.length - 1].opening - open[0].opening) > 0) open.reverse();
      const path = open
        .filter(({ isVertex }, i) => isVertex || i === 0 || i === open.length - 1)
        .map(({ at }) => at)
        .filter((at, i, all) => !i || distance(at, all[i - 1]));
      const length = path.slice(1).reduce((sum, at, i) => sum + distance(at, path[i]), 0);
      return { path, tip: path[path.length - 1], length };
    })
    .filter(({ length }) => length)
    .sort((a, b) => b.length - a.length);
}

/** The values along every interface and along every crack that has begun to open, longest first. */
export function crackTraces(field: CrackedField, state: CohesiveState): CrackTrace[] {
  const { cohesiveElements, mesh } = field.structure;
  const isShown = (index: number): boolean =>
    cohesiveElements[index].modelInterface !== undefined || isDamaged(cohesiveElements, index, state);
  return chainsOf(cohesiveElements, isShown)
    .map((chain) => {
      const trace: CrackTrace = {
        name: '',
        distances: [],
        places: [],
        faces: [[], []],
        damage: [],
        normal: [],
        shear: [],
        opening: [],
      };
      let travelled = 0;
      for (const { index, forward } of chain) {
        const cohesive = cohesiveElements[index];
        const { side, sign } = sideOf(mesh, cohesive);
        const geometry = new Side(mesh, side);
        const [element] = mesh.elementsAt(side);
        const isLeft = (mesh.sideElements[2 * side] === element) === sign > 0;
        trace.name ||= cohesive.modelInterface?.name ?? '';
        for (const i of forward ? cohesive.points.keys() : [...cohesive.points.keys()].reverse()) {
          const { s, normal, tangent } = cohesive.points[i];
          const point = index * cohesive.points.length + i;
          const jump: Point = add(scale(normal, state.jumps[2 * point]), scale(tangent, state.jumps[2 * point + 1]));
          const face = field.sideDisplacement(element, side, sign * s);
          const faces = isLeft ? [face, add(face, jump)] : [subtract(face, jump), face];
          trace.distances.push(travelled + (cohesive.length * (1 + (forward ? s : -s))) / 2);
          trace.places.push(geometry.point(sign * s).at);
          for (const faceIndex of [0, 1]) trace.faces[faceIndex].push(faces[forward ? faceIndex : 1 - faceIndex]);
          trace.damage.push(
            cohesive.softening
              ? 1 - cohesive.softening.traction(state.maxOpenings[point]) / cohesive.softening.strength
              : Number(!cohesive.stiffness),
          );
          trace.normal.push(tractionOf(cohesive, state, 2 * point));
          trace.shear.push(tractionOf(cohesive, state, 2 * point + 1));
          trace.opening.push(dot(jump, normal));
        }
        travelled += cohesive.length;
      }
      return trace;
    })
    .sort((a, b) => (b.distances.at(-1) ?? 0) - (a.distances.at(-1) ?? 0));
}
