// The unknowns and the history variables of a part with cohesive elements.
import type { SolutionVector } from '../../../algorithms/nonlinear/system';
import { addScaled } from '../../../linalg/vectors';
import type { CohesiveElement, CohesivePoint } from './cohesive-element';
import { jumpUnder } from './traction-separation';

/** The unknowns of a cracked part, or an increment of them. */
export interface CohesiveVector extends SolutionVector {
  /** The displacements of the sides, which are the degrees of freedom of the equilibrium model. */
  sides: Float64Array;
  /** The augmented tractions z and the jumps g. Each has a normal and a tangential entry for each cohesive point. */
  augmented: Float64Array;
  jumps: Float64Array;
}

export interface CohesiveState extends CohesiveVector {
  /** The history variable κ: the largest opening that each cohesive point has had. */
  maxOpenings: Float64Array;
}

/** Changes to the traction–separation law that help Newton's method to find a first guess. */
export interface LawRelaxation {
  /** The compliance of broken faces in contact, as a fraction of that of open faces. The true value is 0. */
  contactCompliance?: number;
  /** Leaves the softening slope out of the tangent. */
  withoutSoftening?: boolean;
}

/** Returns `from` + `factor` · `increment`. */
export function plusScaled<T extends CohesiveVector>(from: T, factor: number, increment: CohesiveVector): T {
  const sum = (key: keyof CohesiveVector): Float64Array => {
    const values = from[key].slice();
    addScaled(values, 0, factor, increment[key], 0, values.length);
    return values;
  };
  return { ...from, factors: sum('factors'), sides: sum('sides'), augmented: sum('augmented'), jumps: sum('jumps') };
}

/** The largest openings of the points of the cohesive element with this index. */
export function maxOpeningsOf(
  cohesiveElements: readonly CohesiveElement[],
  index: number,
  { maxOpenings }: CohesiveState,
): Float64Array {
  const count = cohesiveElements[index].points.length;
  return maxOpenings.subarray(index * count, (index + 1) * count);
}

export const isDamaged = (cohesiveElements: readonly CohesiveElement[], index: number, state: CohesiveState): boolean =>
  maxOpeningsOf(cohesiveElements, index, state).some(Boolean);

/** Visits every cohesive point. `index` numbers the points of all cohesive elements in sequence. */
export function forEachCohesivePoint(
  cohesiveElements: readonly CohesiveElement[],
  visit: (cohesive: CohesiveElement, index: number, point: CohesivePoint) => void,
): void {
  cohesiveElements.forEach((cohesive, element) =>
    cohesive.points.forEach((point, i) => visit(cohesive, element * cohesive.points.length + i, point)),
  );
}

/** Whether a point can carry no tension any more. */
export const isBroken = ({ softening, stiffness }: CohesiveElement, maxOpening: number): boolean =>
  !stiffness && maxOpening >= (softening?.finalOpening ?? 0);

/** Overwrites the jumps of a state with those that its augmented tractions cause, and returns the compliances. */
export function applyLaws(
  cohesiveElements: readonly CohesiveElement[],
  { augmented, jumps, maxOpenings }: CohesiveState,
  { contactCompliance = 0, withoutSoftening = false }: LawRelaxation = {},
): Float64Array {
  const compliances = new Float64Array(3 * maxOpenings.length);
  forEachCohesivePoint(cohesiveElements, (cohesive, index) => {
    const { jump, compliance } = jumpUnder(
      cohesive,
      augmented[2 * index],
      augmented[2 * index + 1],
      maxOpenings[index],
      withoutSoftening,
    );
    jumps.set(jump, 2 * index);
    compliances.set(compliance, 3 * index);
    if (!contactCompliance || augmented[2 * index] > 0 || !isBroken(cohesive, maxOpenings[index])) return;
    compliances[3 * index] = contactCompliance / cohesive.augmentation;
    jumps[2 * index] = compliances[3 * index] * augmented[2 * index];
  });
  return compliances;
}

/** An opening below this fraction of the typical opening is rounding error, and does no damage. */
const OPENING_ROUNDING = 1e-9;

/** Returns the state with its present openings entered in its history. */
export function committed(cohesiveElements: readonly CohesiveElement[], state: CohesiveState): CohesiveState {
  const maxOpenings = state.maxOpenings.slice();
  forEachCohesivePoint(cohesiveElements, ({ softening }, index) => {
    const opening = Math.hypot(state.jumps[2 * index], state.jumps[2 * index + 1]);
    if (softening && opening > OPENING_ROUNDING * softening.typicalOpening)
      maxOpenings[index] = Math.max(maxOpenings[index], opening);
  });
  return { ...state, maxOpenings };
}

export function dissipatedEnergy(cohesiveElements: readonly CohesiveElement[], { maxOpenings }: CohesiveState): number {
  let sum = 0;
  forEachCohesivePoint(
    cohesiveElements,
    ({ softening }, index, { area }) => (sum += area * (softening?.dissipated(maxOpenings[index]) ?? 0)),
  );
  return sum;
}

/** The traction t = z − r g, for one entry of the augmented tractions. */
export const tractionOf = (
  { augmentation }: CohesiveElement,
  { augmented, jumps }: CohesiveVector,
  entry: number,
): number => augmented[entry] - augmentation * jumps[entry];
