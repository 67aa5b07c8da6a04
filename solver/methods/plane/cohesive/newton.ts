// Newton's method on the sides, the drives and one load factor together. The factor follows from a linear control
// (Batoz and Dhatt 1979), so the tangent may be indefinite and the load may fall.
import { Matrix, pseudoInverse } from 'ml-matrix';
import { dotProduct, largestMagnitude } from '../../../linalg/dense';
import { memoised } from '../../../mesh/mesh';
import { applyLaws, eachPoint, isBroken, moved, type Motion, type State } from './state';
import type { CrackedStructure, Imbalance } from './structure';

/** A linear function of the state. */
export interface Gauge {
  read(state: Motion): number;
  /** It is a length, so that a change far below the displacements is rounding. */
  isLength?: boolean;
}

export const factorGauge = (driven: number): Gauge => ({ read: ({ factors }) => factors[driven] });

export interface Control {
  /** The factor that is free. */
  driven: number;
  gauge: Gauge;
  target: number;
}

/** `deaf`: the gauge does not respond to the loads. `loose`: they act on a piece that nothing holds. */
export type Trouble = 'diverged' | 'deaf' | 'loose';

export interface Balance {
  state: State;
  imbalance: Imbalance;
  iterations: number;
}

const MOST_IDLE_ITERATIONS = 20;
const BALANCED = 1e-9;
/** The rounding in a force, beside the largest stiffness times the largest displacement. */
const ROUNDING = 1e-14;
/** Beside the stiffness of an element. */
const SOFTEST_CONTACT = 1e-7;
const MOST_MECHANISMS = 150;
const SNAP_ROUNDS = 12;
const SNAP_DESCENTS = 8;

/** For each factor, a unit of it before anything has responded. */
const unitsOf = memoised((structure: CrackedStructure) =>
  structure.programme.units.map((factors) => {
    const motion = structure.resting(factors);
    return { motion, imbalance: structure.imbalance(motion) };
  }),
);

/** The motions of the pieces that have come loose. */
class Mechanisms {
  readonly modes: Motion[];
  private readonly inverse: Matrix;

  constructor(structure: CrackedStructure) {
    const { factor, freeDofs, constraints } = structure.system;
    this.modes = factor.mechanisms.map((unknown) => {
      const push = structure.resting();
      push.sides[freeDofs[unknown]] = 1;
      constraints.complete(push.sides);
      return moved(push, 1, structure.respond(structure.imbalance(push)));
    });
    this.inverse = pseudoInverse(new Matrix(this.modes.map((mode) => this.overlaps(mode.jumps))), 1e-12);
  }

  private overlaps(jumps: Float64Array): number[] {
    return this.modes.map((mode) => dotProduct(mode.jumps, 0, jumps, 0, jumps.length));
  }

  /** Adds the motion that these forces on the modes would cause if soft springs spanned the cracks. */
  pushed<T extends Motion>(start: T, forces: number[]): T {
    const amounts = this.inverse.mmul(Matrix.columnVector(forces)).to1DArray();
    return this.modes.reduce<T>((sum, mode, k) => moved(sum, amounts[k], mode), start);
  }

  /** Nothing decides where a loose piece is, so it keeps its gaps as nearly as it can. */
  tamed<T extends Motion>(motion: T, gaps?: Float64Array): T {
    return this.pushed(motion, this.overlaps(motion.jumps.map((jump, i) => (gaps?.[i] ?? 0) - jump)));
  }

  /** The work of forces on each mode, where it is more than rounding. */
  works({ sides, points }: Imbalance): number[] {
    return this.modes.map((mode) => {
      const work =
        dotProduct(mode.sides, 0, sides, 0, sides.length) + dotProduct(mode.jumps, 0, points, 0, points.length);
      return Math.abs(work) > 1e-6 * largestMagnitude(mode.sides) * largestMagnitude(sides) ? work : 0;
    });
  }
}

/** The multiple of a change that brings the gauge to its target. */
function steer(state: State, change: Motion, { gauge, target }: Control): State | undefined {
  const rate = gauge.read(change);
  if (!(Math.abs(rate) > (gauge.isLength ? 1e-10 * largestMagnitude(change.sides) : 0))) return undefined;
  return moved(state, (target - gauge.read(state)) / rate, change);
}

function correct(
  structure: CrackedStructure,
  state: State,
  imbalance: Imbalance,
  control: Control | undefined,
  gaps: Float64Array,
): State | Trouble {
  const corrected = moved(state, 1, structure.respond(imbalance));
  if (!control) return corrected;
  const unit = unitsOf(structure)[control.driven];
  const loaded = moved(unit.motion, 1, structure.respond(unit.imbalance));
  const { length } = structure.system.factor.mechanisms;
  if (!length) return steer(corrected, loaded, control) ?? 'deaf';
  if (length > MOST_MECHANISMS) return 'loose';
  const mechanisms = new Mechanisms(structure);
  const settled = mechanisms.tamed(corrected, gaps);
  const change = mechanisms.tamed(loaded);
  const left = mechanisms.works(imbalance);
  const works = mechanisms.works(unit.imbalance);
  if (!works.some(Boolean)) return steer(settled, change, control) ?? 'deaf';
  // A loose piece takes no load, so that settles the factor, and the piece's own motion must meet the control.
  const factor = -works.reduce((sum, work, k) => sum + work * left[k], 0) / Math.hypot(...works) ** 2;
  const drift = mechanisms.pushed(structure.resting(), works);
  return steer(moved(settled, factor, change), drift, control) ?? 'loose';
}

/** Where the tangent at a state leads. */
export function predict(
  structure: CrackedStructure,
  from: State,
  control: Control | undefined,
  give = 0,
  isLevel = false,
): State | Trouble {
  const state = { ...from, jumps: from.jumps.slice() };
  structure.linearise(applyLaws(structure.seams, state, give, isLevel));
  return correct(structure, state, structure.imbalance(state), control, from.jumps);
}

/** Which of the broken points are shut. */
function contactOf({ seams }: CrackedStructure, { drives, reached }: State): string {
  let shut = '';
  eachPoint(seams, (seam, index) => (shut += isBroken(seam, reached[index]) ? Number(drives[2 * index] <= 0) : ''));
  return shut;
}

/** `unsettled`: broken faces were still opening and shutting when it gave up. */
function iterate(
  structure: CrackedStructure,
  from: State,
  control: Control | undefined,
  forceScale: number,
  guess: State,
): Balance | Trouble | 'unsettled' {
  const { system } = structure;
  let state = predict(structure, guess, control);
  let before = guess;
  let fewest = Infinity;
  let most = -Infinity;
  let idle = 0;
  for (let iterations = 1; typeof state !== 'string'; iterations++) {
    const compliances = applyLaws(structure.seams, state);
    const imbalance = structure.imbalance(state);
    const unbalanced = system.unbalanced(imbalance.sides);
    const left = Math.max(largestMagnitude(unbalanced), largestMagnitude(imbalance.points));
    const scale = Math.max(forceScale, imbalance.largestForce);
    const roundingOf = ({ sides }: Motion): number => ROUNDING * structure.stiffest * largestMagnitude(sides);
    // A piece that has flown off must not excuse the forces on it as rounding.
    const rounding = Math.min(roundingOf(state), 1e-5 * scale + 10 * roundingOf(structure.resting(state.factors)));
    if (left <= BALANCED * scale + rounding) return { state, imbalance, iterations };
    // A front of contact or of damage moves a few points in each iteration, and may have far to go.
    const apart = state.jumps.reduce((count, jump) => count + Number(jump !== 0), 0);
    idle += Number(apart >= fewest && apart <= most);
    fewest = Math.min(fewest, apart);
    most = Math.max(most, apart);
    if (idle === MOST_IDLE_ITERATIONS || !Number.isFinite(left)) {
      if (contactOf(structure, state) !== contactOf(structure, before)) return 'unsettled';
      return system.factor.mechanisms.some((unknown) => Math.abs(unbalanced[system.freeDofs[unknown]]) > 0.1 * left)
        ? 'loose'
        : 'diverged';
    }
    structure.linearise(compliances);
    const next = correct(structure, state, imbalance, control, from.jumps);
    before = state;
    state = next === 'deaf' ? 'diverged' : next;
  }
  return state;
}

/**
 * Rigid contact along a slender arm is found only a point at a time. A guess that starts with soft contact and stiffens
 * it finds the whole of it at once, and leaves no trace in the answer.
 */
function guessContact(structure: CrackedStructure, from: State, control: Control | undefined): State {
  let guess = from;
  for (let stiffness = SOFTEST_CONTACT; stiffness < 10; stiffness *= 4) {
    const next = predict(structure, guess, control, 1 / (1 + stiffness));
    if (typeof next !== 'string') guess = next;
  }
  return guess;
}

/** Without a control the factors stay. `forceScale` is the largest force so far, beside which an unloaded state is judged. */
export function findBalance(
  structure: CrackedStructure,
  from: State,
  control: Control | undefined,
  forceScale: number,
  guess = from,
): Balance | Trouble {
  const isFresh = !structure.inertia && !guess.drives.some(Boolean) && contactOf(structure, guess) !== '';
  const first = isFresh ? 'unsettled' : iterate(structure, from, control, forceScale, guess);
  const found =
    first === 'unsettled'
      ? iterate(structure, from, control, forceScale, guessContact(structure, guess, control))
      : first;
  return found === 'unsettled' ? 'diverged' : found;
}

/**
 * For a step in time, which cannot be steered round a snap. Where the law softens faster than an element can unload,
 * Newton's method circles; steps with a level law go downhill in energy until it can take over.
 */
export function findBalanceAcrossSnap(structure: CrackedStructure, from: State, forceScale: number): Balance | Trouble {
  let guess = from;
  let found = findBalance(structure, from, undefined, forceScale);
  for (let round = 0; round < SNAP_ROUNDS && found === 'diverged'; round++) {
    for (let descent = 0; descent < SNAP_DESCENTS; descent++) {
      const next = predict(structure, guess, undefined, 0, true);
      if (typeof next !== 'string') guess = next;
    }
    found = findBalance(structure, from, undefined, forceScale, guess);
  }
  return found;
}
