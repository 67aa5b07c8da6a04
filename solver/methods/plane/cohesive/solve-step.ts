// Solves one step of a cracked part by Newton's method. Where contact or a sudden loss of stability makes the plain
// iteration fail, the method is started again from a guess that is found with a relaxed law. The relaxed law gives only
// the guess; the solution always satisfies the true law.
import { NewtonSolver, type NewtonResult, type NewtonStep } from '../../../algorithms/nonlinear/newton';
import { forEachCohesivePoint, isBroken, type CohesiveState, type CohesiveVector, type LawRelaxation } from './state';
import type { CrackedStructure } from './structure';
import { CohesiveSystem, type CohesiveResidual } from './system';

export type CohesiveStep = NewtonStep<CohesiveVector, CohesiveState>;
export type CohesiveResult = NewtonResult<CohesiveState, CohesiveResidual>;

/**
 * The contact stiffnesses of the guesses, relative to the stiffness of a triangle. They rise from far below the bending
 * stiffness of a slender arm to nearly rigid, in steps so small that one iteration at each stiffness can follow the
 * contact zone.
 */
const SOFTEST_CONTACT = 1e-7;
const STIFFEST_CONTACT = 10;
const CONTACT_STIFFENING = 4;
/** If a loose piece carries this fraction of the largest residual force, it is taken as the cause of a divergence. */
const MECHANISM_RESIDUAL_FRACTION = 0.1;
/**
 * The maximum number of restarts of a time step, and the number of iterations without the softening slope that precede
 * each restart.
 */
const MAX_RESTARTS = 12;
const ITERATIONS_PER_RESTART = 8;

/** One iteration with a relaxed law. Returns the same guess if the iteration fails. */
function improved(
  structure: CrackedStructure,
  relaxation: LawRelaxation,
  guess: CohesiveState,
  control?: CohesiveStep['control'],
): CohesiveState {
  const update = new NewtonSolver(new CohesiveSystem(structure, relaxation)).predict(guess, control);
  return 'state' in update ? update.state : guess;
}

/** For each broken point, whether its faces are in contact. */
function contactsOf({ cohesiveElements }: CrackedStructure, { augmented, maxOpenings }: CohesiveState): boolean[] {
  const contacts: boolean[] = [];
  forEachCohesivePoint(cohesiveElements, (cohesive, index) => {
    if (isBroken(cohesive, maxOpenings[index])) contacts.push(augmented[2 * index] <= 0);
  });
  return contacts;
}

/** Whether broken faces were still opening and closing when Newton's method failed. */
function isContactChanging(structure: CrackedStructure, result: CohesiveResult): boolean {
  if (!('failure' in result) || !result.lastIterates) return false;
  const { previous, last } = result.lastIterates;
  const before = contactsOf(structure, previous);
  return contactsOf(structure, last.state).some((isClosed, point) => isClosed !== before[point]);
}

/** Turns a divergence into the failure `mechanism` if a loose piece has caused it. */
function diagnosed(structure: CrackedStructure, result: CohesiveResult): CohesiveResult {
  if (!('failure' in result) || !result.lastIterates || isContactChanging(structure, result)) return result;
  const { factor, freeDofs } = structure.system;
  const { freeForces, norm } = result.lastIterates.last;
  const isLoaded = (unknown: number): boolean =>
    Math.abs(freeForces[freeDofs[unknown]]) > MECHANISM_RESIDUAL_FRACTION * norm;
  return factor.mechanisms.some(isLoaded) ? { failure: 'mechanism' } : result;
}

/**
 * Along a slender arm, Newton's method finds rigid contact only one point at a time. Contact that starts soft and is
 * stiffened step by step finds the whole contact zone at once.
 */
function guessContact(structure: CrackedStructure, { from, guess = from, control }: CohesiveStep): CohesiveState {
  let state = guess;
  for (let stiffness = SOFTEST_CONTACT; stiffness < STIFFEST_CONTACT; stiffness *= CONTACT_STIFFENING)
    state = improved(structure, { contactCompliance: 1 / (1 + stiffness) }, state, control);
  return state;
}

export function solveStep(structure: CrackedStructure, step: CohesiveStep): CohesiveResult {
  const newton = new NewtonSolver(new CohesiveSystem(structure));
  const { from, guess = from } = step;
  const isContactUnknown =
    !structure.inertia && !guess.augmented.some(Boolean) && contactsOf(structure, guess).length > 0;
  if (!isContactUnknown) {
    const result = newton.solve(step);
    if (!isContactChanging(structure, result)) return diagnosed(structure, result);
  }
  return diagnosed(structure, newton.solve({ ...step, guess: guessContact(structure, step) }));
}

/**
 * A time step cannot follow a snap-back by arc-length control. Where the law softens faster than a triangle can unload,
 * Newton's method cycles. Iterations without the softening slope lower the energy until Newton's method converges.
 */
export function solveTimeStep(structure: CrackedStructure, from: CohesiveState, forceScale: number): CohesiveResult {
  let guess = from;
  for (let restarts = 0; ; restarts++) {
    const result = solveStep(structure, { from, forceScale, guess });
    if (!('failure' in result) || result.failure !== 'diverged' || restarts === MAX_RESTARTS) return result;
    for (let iteration = 0; iteration < ITERATIONS_PER_RESTART; iteration++)
      guess = improved(structure, { withoutSoftening: true }, guess);
  }
}
