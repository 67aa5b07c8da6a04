import { rotate, subtract, unit, type Point } from '../../../../app/geometry/vector';
import type { Cohesion } from '../../../../app/physics/cohesion';
import { elementOf, type Mesh } from '../../../mesh/mesh';
import { fansOf } from '../../../mesh/topology';
import type { PlaneProblem } from '../problem/setup';
import { tensionAcross, turnAt } from './heading';
import { runFrom, seamsAtPoints } from './runs';
import { distanceAhead, sideLength, zoneLength } from './scales';
import type { Seam } from './seam';
import type { CrackedFields } from './snapshot';
import type { State } from './state';

/** The end of a run of seams, in material that can crack. */
export interface Tip {
  point: number;
  heading: Point;
  cohesion: Cohesion;
  /** Its seams, from the tip back. */
  run: number[];
  /** The length of the run. */
  behind: number;
  /** Of the next side, as the material and the part ask for it. */
  length: number;
}

/** A side to be laid. */
export interface Advance {
  point: number;
  heading: Point;
  length: number;
  /** The stress across it, as a share of the strength. */
  usage: number;
}

/** The stress ahead of a notch, as a share of the strength, at which its direction is settled. */
const NOTCH_USAGE = 0.3;
/** A side is at most this many times as long as those just behind it. */
const LENGTHENING = 1.5;

export function tipsOf(mesh: Mesh, setup: PlaneProblem, seams: readonly Seam[]): Tip[] {
  const meeting = seamsAtPoints(seams);
  return fansOf(mesh).fans.flatMap(({ point, corners, closed }) => {
    const [seam, other] = meeting.get(point) ?? [];
    if (seam === undefined || other !== undefined || !closed) return [];
    const face = corners
      .map((corner) => mesh.faces[elementOf(corner)])
      .find((each) => setup.problem.sections[each].cohesion);
    const cohesion = face === undefined ? undefined : setup.problem.sections[face].cohesion;
    if (face === undefined || !cohesion) return [];
    const at = mesh.point(point);
    const heading = unit(subtract(at, mesh.point(seams[seam].from + seams[seam].to - point)));
    const run = runFrom(seams, meeting, point, seam).map((step) => step.seam);
    const behind = run.reduce((sum, each) => sum + seams[each].length, 0);
    const length = sideLength(setup, zoneLength(setup, face, cohesion), behind, distanceAhead(mesh, at, heading));
    return [{ point, heading, cohesion, run, behind, length }];
  });
}

/** The next side of a tip whose opening has reached it. */
export function advanceOf(snapshot: CrackedFields, state: State, tip: Tip): Advance | undefined {
  const { mesh, structure } = snapshot;
  const { point, run, cohesion } = tip;
  const seam = structure.seams[run[0]];
  const last = 2 * (run[0] * seam.points.length + (seam.to === point ? seam.points.length - 1 : 0));
  if (!state.jumps[last] && !state.jumps[last + 1]) return undefined;
  const at = mesh.point(point);
  const recent = Math.max(...run.slice(0, 3).map((each) => structure.seams[each].length));
  const length = Math.min(tip.length, LENGTHENING * recent, structure.setup.problem.sizes.overall ?? Infinity);
  // The last sliver before the boundary is crossed straight, as a crack would only wander in it.
  const isThrough = distanceAhead(mesh, at, tip.heading) < 2 * length;
  const heading = isThrough
    ? tip.heading
    : rotate(tip.heading, turnAt(snapshot, state, point, run, tip.heading, length));
  const usage =
    tensionAcross(snapshot, at, heading, Math.min(length, 0.9 * distanceAhead(mesh, at, heading))) / cohesion.strength;
  return seam.given && usage < NOTCH_USAGE ? undefined : { point, heading, length, usage };
}
