import { addScaled } from '../../../linalg/dense';
import { respond } from './bond';
import type { Seam, SeamPoint } from './seam';

/** A state of a cracked part, or a change of one. */
export interface Motion {
  /** Of the constant loads, and of the scaled ones. */
  factors: Float64Array;
  sides: Float64Array;
  /** Two entries for each point of each seam. */
  drives: Float64Array;
  jumps: Float64Array;
}

export interface State extends Motion {
  /** κ: the largest opening that each point has had. */
  reached: Float64Array;
}

export const CONSTANT = 0;
export const SCALED = 1;

/** from + factor · change */
export function moved<T extends Motion>(from: T, factor: number, change: Motion): T {
  const sum = (key: keyof Motion): Float64Array => {
    const values = from[key].slice();
    addScaled(values, 0, factor, change[key], 0, values.length);
    return values;
  };
  return { ...from, factors: sum('factors'), sides: sum('sides'), drives: sum('drives'), jumps: sum('jumps') };
}

export function eachPoint(seams: readonly Seam[], visit: (seam: Seam, index: number, point: SeamPoint) => void): void {
  seams.forEach((seam, which) => seam.points.forEach((point, i) => visit(seam, which * seam.points.length + i, point)));
}

export const isBroken = ({ law, stiffness }: Seam, reached: number): boolean =>
  !stiffness && reached >= (law?.finalOpening ?? 0);

/** Sets the jumps from the drives, and gives the compliances. Shut faces yield by `give` times as much as free ones. */
export function applyLaws(
  seams: readonly Seam[],
  { drives, jumps, reached }: State,
  give = 0,
  isLevel = false,
): Float64Array {
  const compliances = new Float64Array(3 * reached.length);
  eachPoint(seams, (seam, index) => {
    const { jump, compliance } = respond(seam, drives[2 * index], drives[2 * index + 1], reached[index], isLevel);
    jumps.set(jump, 2 * index);
    compliances.set(compliance, 3 * index);
    if (!give || drives[2 * index] > 0 || !isBroken(seam, reached[index])) return;
    compliances[3 * index] = give / seam.rate;
    jumps[2 * index] = compliances[3 * index] * drives[2 * index];
  });
  return compliances;
}

/** Openings below this share of the typical one are rounding. */
const UNOPENED = 1e-9;

/** The state with its openings entered in its history. */
export function committed(seams: readonly Seam[], state: State): State {
  const reached = state.reached.slice();
  eachPoint(seams, ({ law }, index) => {
    const opening = Math.hypot(state.jumps[2 * index], state.jumps[2 * index + 1]);
    if (law && opening > UNOPENED * law.typicalOpening) reached[index] = Math.max(reached[index], opening);
  });
  return { ...state, reached };
}

export function dissipatedBy(seams: readonly Seam[], { reached }: State): number {
  let sum = 0;
  eachPoint(seams, ({ law }, index, { area }) => (sum += area * (law?.dissipated(reached[index]) ?? 0)));
  return sum;
}

/** The traction of one entry of the drives. */
export const tractionOf = ({ rate }: Seam, { drives, jumps }: Motion, entry: number): number =>
  drives[entry] - rate * jumps[entry];
