import { assert } from '../../../app/errors';
import type { Discretisation, RightHandSide } from '../../fem/discretisation';
import { multiplyBlocks, scaledBlocks } from '../../linalg/blocks';
import type { Constraints } from '../../linalg/constraints';
import type { Dissection } from '../../linalg/dissection';
import { System, type BlockGroup } from '../../linalg/system';
import type { Pencil } from '../eigenvalues/lanczos';

/** The matrices of M ü + K u = f under constraints. Some of the unknowns may have no mass. */
export interface DynamicSystem {
  stiffness: readonly BlockGroup[];
  mass: readonly BlockGroup[];
  constraints: Constraints;
  dissection: Dissection;
}

export function dynamicSystemOf<Loading>(discretisation: Discretisation<Loading>): DynamicSystem {
  const { stiffness, constraints, dissection } = discretisation;
  assert(discretisation.mass, 'the discretisation has a mass matrix');
  return { stiffness, mass: discretisation.mass(), constraints, dissection };
}

export const stiffnessTimes = ({ stiffness }: DynamicSystem, vector: Float64Array): Float64Array =>
  multiplyBlocks(stiffness, vector)[0];
export const massTimes = ({ mass }: DynamicSystem, vector: Float64Array): Float64Array =>
  multiplyBlocks(mass, vector)[0];

/** The system with the matrix stiffnessFactor · K + massFactor · M. */
export function combined(
  { stiffness, mass, constraints, dissection }: DynamicSystem,
  stiffnessFactor: number,
  massFactor: number,
): System {
  const groups = [
    ...stiffness.map((group) => scaledBlocks(group, () => stiffnessFactor)),
    ...mass.map((group) => scaledBlocks(group, () => massFactor)),
  ];
  return new System(groups, constraints, dissection);
}

/** Solves (K + shift · M) u = f by iterative refinement. `system` must have that matrix. */
export function responseTo(
  dynamic: DynamicSystem,
  system: System,
  shift: number,
  { forces, prescribed }: RightHandSide,
): Float64Array {
  const total = new Float64Array(forces.length);
  system.solveRefined(prescribed, (movement) => {
    movement.forEach((value, dof) => (total[dof] += value));
    const elastic = stiffnessTimes(dynamic, total);
    const inertial = massTimes(dynamic, total);
    return forces.map((force, dof) => force - elastic[dof] - shift * inertial[dof]);
  });
  return total;
}

/** The eigenproblem K x = λ M x. `system` must have the matrix K + shift · M. */
export function pencilOf(dynamic: DynamicSystem, system: System, shift: number): Pencil {
  return {
    size: dynamic.constraints.dofCount,
    shift,
    mass: (vector) => massTimes(dynamic, vector),
    solve: (forces) => system.solve(forces).solution,
    countBelow: (value) => inertiaAt(dynamic, value).negative,
  };
}

/** The signs of the pivots of K − value · M. */
function inertiaAt(dynamic: DynamicSystem, value: number): { negative: number; zero: number } {
  const shifted = combined(dynamic, 1, -value);
  const { negativePivots, mechanisms } = shifted.factor;
  const counts = { negative: negativePivots, zero: mechanisms.length };
  shifted.release();
  return counts;
}

/**
 * The number of eigenvalues below a value, by Sylvester's law of inertia. It is Infinity if a pivot is zero or not a
 * number, since nothing is known then.
 */
export function eigenvaluesBelow(dynamic: DynamicSystem, value: number): number {
  const { negative, zero } = inertiaAt(dynamic, value);
  return zero ? Infinity : negative;
}
