import { multiplyBlocks, scaledBlocks } from '../linalg/blocks';
import type { Constraints } from '../linalg/constraints';
import { linearCombination } from '../linalg/dense';
import type { Dissection } from '../linalg/dissection';
import type { Pencil } from '../algorithms/lanczos';
import { System, type BlockGroup } from '../linalg/system';

/** A discrete model with mass: M ẅ + K w = f under constraints. Some of its unknowns may have no mass. */
export interface Oscillator {
  stiffness: BlockGroup[];
  mass: BlockGroup[];
  constraints: Constraints;
  dissection: Dissection;
}

/** What one loading puts on an oscillator. */
export interface RightHandSide {
  forces: Float64Array;
  /** Displacements that meet the supports, and are zero elsewhere. */
  prescribed: Float64Array;
}

/** The sum of the excitations, each times its factor. `size` is needed only if there may be none. */
export function combineRightHandSides(
  excitations: RightHandSide[],
  factors: readonly number[],
  size?: number,
): RightHandSide {
  const sum = (key: keyof RightHandSide): Float64Array =>
    linearCombination(
      excitations.map((each) => each[key]),
      factors,
      size,
    );
  return { forces: sum('forces'), prescribed: sum('prescribed') };
}

export const stiffnessTimes = ({ stiffness }: Oscillator, vector: Float64Array): Float64Array =>
  multiplyBlocks(stiffness, vector)[0];
export const massTimes = ({ mass }: Oscillator, vector: Float64Array): Float64Array => multiplyBlocks(mass, vector)[0];

/** ofStiffness · K + ofMass · M */
export function combined(
  { stiffness, mass, constraints, dissection }: Oscillator,
  ofStiffness: number,
  ofMass: number,
): System {
  const groups = [
    ...stiffness.map((group) => scaledBlocks(group, () => ofStiffness)),
    ...mass.map((group) => scaledBlocks(group, () => ofMass)),
  ];
  return new System(groups, constraints, dissection);
}

/** The displacements under an excitation, for a system that is K + shift · M. */
export function responseTo(
  oscillator: Oscillator,
  system: System,
  shift: number,
  { forces, prescribed }: RightHandSide,
): Float64Array {
  const total = new Float64Array(forces.length);
  system.solveRefined(prescribed, (movement) => {
    movement.forEach((value, dof) => (total[dof] += value));
    const elastic = stiffnessTimes(oscillator, total);
    const inertial = massTimes(oscillator, total);
    return forces.map((force, dof) => force - elastic[dof] - shift * inertial[dof]);
  });
  return total;
}

/** `system` is K + shift · M. */
export function pencilOf(oscillator: Oscillator, system: System, shift: number): Pencil {
  return {
    size: oscillator.constraints.dofCount,
    shift,
    mass: (vector) => massTimes(oscillator, vector),
    solve: (forces) => system.respond(forces).movement,
    countBelow(value) {
      const shifted = combined(oscillator, 1, -value);
      const { negativePivots } = shifted.factor;
      shifted.release();
      return negativePivots;
    },
  };
}
