// Which way a crack goes: across the largest principal stress.
import { add, direction, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import { gauss } from '../../../polynomials/legendre';
import { sumOf } from '../../../linalg/dense';
import { locate } from '../../../mesh/locate';
import { kinkAngle } from '../../../singularities/kink';
import type { CrackedFields } from './snapshot';
import { applyLaws, eachPoint, tractionOf, type State } from './state';
import type { CrackedStructure } from './structure';

const DIRECTIONS = 36;
/** The opening, in units of T h / E, that steadies a side of length h as much as T does. */
const SQUEEZE = 6;
const stress = new Float64Array(3);

/** The mean normal stress across a ray (or across `plane` along it), or −∞ if it leaves the part. With r = t², a singular start integrates well. */
export function tensionAcross(
  snapshot: CrackedFields,
  from: Point,
  heading: Point,
  length: number,
  plane = heading,
): number {
  const [c, s] = plane;
  const { points, weights } = gauss(10);
  return points.reduce((sum, point, i) => {
    const t = (1 + point) / 2;
    const [location] = locate(snapshot.mesh, add(from, scale(heading, length * t * t)));
    if (!location) return -Infinity;
    snapshot.stressAt(location, stress);
    return sum + weights[i] * t * (s * s * stress[0] + c * c * stress[1] - 2 * c * s * stress[2]);
  }, 0);
}

/** The ray from a point that has the most tension across it. */
export function firstHeading(snapshot: CrackedFields, from: Point, length: number): Point {
  const step = (2 * Math.PI) / DIRECTIONS;
  const tensions = Array.from({ length: DIRECTIONS }, (_, i) =>
    tensionAcross(snapshot, from, direction(i * step), length),
  );
  const best = tensions.indexOf(Math.max(...tensions));
  const [before, at, after] = [-1, 0, 1].map((offset) => tensions[(best + offset + DIRECTIONS) % DIRECTIONS]);
  return direction(step * (best + ((after - before) / (2 * (2 * at - before - after)) || 0)));
}

/** The jumps that letting go of the faces of these seams would add. */
function releasedJumps(structure: CrackedStructure, state: State, run: readonly number[]): Float64Array {
  const { seams } = structure;
  // Half the drive is on the way back to the origin, so every other crack takes its secant.
  const compliances = applyLaws(seams, {
    ...state,
    drives: state.drives.map((drive) => drive / 2),
    jumps: state.jumps.slice(),
  });
  const points = new Float64Array(state.jumps.length);
  const own = new Set(run.map((seam) => seams[seam]));
  eachPoint(seams, (seam, index, { area }) => {
    if (!own.has(seam) || !seam.law) return;
    const isApart = state.drives[2 * index] > 0;
    compliances.set([isApart ? 1 / seam.rate : 0, 0, seam.rolls ? 0 : 1 / seam.rate], 3 * index);
    for (const entry of isApart ? [2 * index, 2 * index + 1] : [2 * index + 1])
      points[entry] = area * tractionOf(seam, state, entry);
  });
  structure.linearise(compliances);
  return structure.respond({ sides: new Float64Array(state.sides.length), points }).jumps;
}

/**
 * The turn at the tip of a run of seams, which starts with the last one. At the tip of a process zone the stress along the
 * crack is as high as that across it, so no principal direction stands out. It is taken from the sharp field that the tip
 * would have with its faces let go (Moës and Belytschko 2002), whose two modes are as the sliding and the opening behind it.
 */
export function turnAt(
  snapshot: CrackedFields,
  state: State,
  tip: number,
  run: readonly number[],
  heading: Point,
  length: number,
): number {
  const { structure, mesh } = snapshot;
  const { law, points, to } = structure.seams[run[0]];
  const jumps = law ? releasedJumps(structure, state, run) : state.jumps;
  const weights = points.map(({ area, s }) => area * (1 + (to === tip ? s : -s)));
  const [opening, sliding] = [0, 1].map(
    (axis) =>
      weights.reduce((sum, weight, i) => sum + weight * jumps[2 * (run[0] * points.length + i) + axis], 0) /
      sumOf(weights),
  );
  if (!law) return kinkAngle(opening, -sliding);
  // Compression T along the crack makes a turned side slide back by itself (Cotterell and Rice 1980). Without allowing for
  // that, each turn would undo more than the last.
  const at = mesh.point(tip);
  const squeeze =
    tensionAcross(snapshot, at, heading, length) - tensionAcross(snapshot, at, heading, length, leftNormal(heading));
  const { softest, thickness } = structure.setup.elasticity[mesh.faces[locate(mesh, at)[0].element]];
  return kinkAngle(Math.max(0, opening) + (SQUEEZE * Math.max(0, squeeze) * length * thickness) / softest, -sliding);
}
