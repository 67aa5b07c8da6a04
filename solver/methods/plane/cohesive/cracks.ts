// The cracks of a state, as lines and as drawings.
import { add, distance, dot, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { CrackTrace } from '../../../../app/result/display';
import type { Crack } from '../../../../app/result/stepped';
import { Side } from '../../../mesh/side';
import { runsOf } from './runs';
import { sideOfSeam, type Seam } from './seam';
import type { CrackedFields } from './snapshot';
import { tractionOf, type State } from './state';

const ownOf = ({ points }: Seam, index: number, values: Float64Array): Float64Array =>
  values.subarray(index * points.length, (index + 1) * points.length);

/** The stretches that have been damaged, longest first. Each runs towards its tip, the end that was laid last or has opened less. */
export function grownCracks({ structure: { seams, mesh } }: CrackedFields, { reached }: State): Crack[] {
  return runsOf(seams, (seam) => ownOf(seams[seam], seam, reached).some(Boolean))
    .map((run) => {
      const stops = run.flatMap(({ seam: index, forward }) => {
        const seam = seams[index];
        const own = ownOf(seam, index, reached);
        const isCurved = mesh.segments.get(sideOfSeam(mesh, seam).side)?.chordOffset !== undefined;
        const all = [
          { at: mesh.point(seam.from), opening: own[0], isKept: true },
          ...seam.points.map(({ at }, i) => ({ at, opening: own[i], isKept: isCurved })),
          { at: mesh.point(seam.to), opening: own[own.length - 1], isKept: true },
        ];
        return forward ? all : all.reverse();
      });
      const open = stops.slice(
        stops.findIndex(({ opening }) => opening),
        stops.findLastIndex(({ opening }) => opening) + 1,
      );
      const [first, last] = [run[0], run[run.length - 1]].map(({ seam }) => (seams[seam].given ? -1 : seam));
      if ((first - last || open[open.length - 1].opening - open[0].opening) > 0) open.reverse();
      const path = open
        .filter(({ isKept }, i) => isKept || i === 0 || i === open.length - 1)
        .map(({ at }) => at)
        .filter((at, i, all) => !i || distance(at, all[i - 1]));
      const length = path.slice(1).reduce((sum, at, i) => sum + distance(at, path[i]), 0);
      return { path, tip: path[path.length - 1], length };
    })
    .filter(({ length }) => length)
    .sort((a, b) => b.length - a.length);
}

/** Every interface, and every crack that has begun to open, point by point. Longest first. */
export function crackTraces(snapshot: CrackedFields, state: State): CrackTrace[] {
  const { seams, mesh } = snapshot.structure;
  const isShown = (seam: number): boolean =>
    seams[seam].given !== undefined || ownOf(seams[seam], seam, state.reached).some(Boolean);
  return runsOf(seams, isShown)
    .map((run) => {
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
      for (const { seam: index, forward } of run) {
        const seam = seams[index];
        const { side, sign } = sideOfSeam(mesh, seam);
        const geometry = new Side(mesh, side);
        const [element] = mesh.elementsAt(side);
        const isLeft = (mesh.sideElements[2 * side] === element) === sign > 0;
        trace.name ||= seam.given?.name ?? '';
        for (const i of forward ? seam.points.keys() : [...seam.points.keys()].reverse()) {
          const { s, normal, tangent } = seam.points[i];
          const point = index * seam.points.length + i;
          const jump: Point = add(scale(normal, state.jumps[2 * point]), scale(tangent, state.jumps[2 * point + 1]));
          const own = snapshot.sideDisplacement(element, side, sign * s);
          const faces = isLeft ? [own, add(own, jump)] : [subtract(own, jump), own];
          trace.distances.push(travelled + (seam.length * (1 + (forward ? s : -s))) / 2);
          trace.places.push(geometry.point(sign * s).at);
          for (const hand of [0, 1]) trace.faces[hand].push(faces[forward ? hand : 1 - hand]);
          trace.damage.push(
            seam.law ? 1 - seam.law.traction(state.reached[point]) / seam.law.strength : Number(!seam.stiffness),
          );
          trace.normal.push(tractionOf(seam, state, 2 * point));
          trace.shear.push(tractionOf(seam, state, 2 * point + 1));
          trace.opening.push(dot(jump, normal));
        }
        travelled += seam.length;
      }
      return trace;
    })
    .sort((a, b) => (b.distances.at(-1) ?? 0) - (a.distances.at(-1) ?? 0));
}
