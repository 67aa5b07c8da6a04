import { largestMagnitude } from '../../../linalg/dense';
import type { Balance } from './newton';
import { CrackedFields } from './snapshot';
import { committed, dissipatedBy, type State } from './state';
import type { CrackedStructure } from './structure';

/** A state of equilibrium with its energies. Work and stored energy leave out what the elements' own loads add to both. */
export interface Station {
  state: State;
  snapshot: CrackedFields;
  work: number;
  stored: number;
  dissipated: number;
  /** The rounding in those. */
  noise: number;
  /** For each factor: the work of its unit loads, and of the reactions on its unit movements. */
  loadWorks: number[];
  reactionWorks: number[];
}

/** Beside the largest stiffness times the largest displacement squared. */
const ROUNDING = 1e-13;

export function firstStation(structure: CrackedStructure): Station {
  const state = { ...structure.resting(), reached: new Float64Array(structure.pointCount) };
  const snapshot = new CrackedFields(structure, state);
  const none = Array.from(state.factors, () => 0);
  return { state, snapshot, work: 0, stored: 0, dissipated: 0, noise: 0, loadWorks: none, reactionWorks: none };
}

/** The work is summed by the trapezoid rule, from numbers that mean the same on any mesh. */
export function nextStation(last: Station, structure: CrackedStructure, { state: found, imbalance }: Balance): Station {
  const state = committed(structure.seams, found);
  const loadWorks = imbalance.works;
  const reactionWorks = structure.reactionWorks(imbalance);
  const work = loadWorks.reduce((sum, loadWork, set) => {
    const before = last.state.factors[set];
    const after = state.factors[set];
    const reaction = last.reactionWorks[set] + reactionWorks[set];
    return sum + ((before + after) * (loadWork - last.loadWorks[set]) + reaction * (after - before)) / 2;
  }, last.work);
  const dissipated = dissipatedBy(structure.seams, state);
  return {
    state,
    snapshot: new CrackedFields(structure, state),
    work,
    stored: imbalance.energy,
    dissipated,
    noise: Math.max(last.noise, ROUNDING * structure.stiffest * largestMagnitude(state.sides) ** 2),
    loadWorks,
    reactionWorks,
  };
}

/** How far a step's energies are out of balance, as a share of what it did. A small one is judged against `peakWork`. */
export function misbalance(last: Station, next: Station, peakWork: number): number {
  const done = next.work - last.work;
  const spent = next.dissipated - last.dissipated;
  const scale = Math.max(Math.abs(done), spent, 2e-3 * peakWork, 1e-6 * Math.abs(next.stored));
  return Math.max(0, Math.abs(done - spent - (next.stored - last.stored)) - next.noise) / scale || 0;
}
