// What the analyses that go step by step have in common.
import type { CrackTrace } from '../../app/result/display';
import type { Warning } from '../../app/result/summary';
import type { AnyMesh, Meshing } from '../adaptivity/meshing';
import type { Field } from '../fem/field';
import type { Singularities } from '../singularities/singularity';

/** What can be drawn of the state after one step. */
export interface SteppedState {
  /** One solution, or the equilibrium and then the displacement solution of a pair. */
  fields: readonly Field[];
  /** The values along the cracks and the interfaces. Absent if the state has none to show. */
  traces?(): CrackTrace[];
}

export interface SteppedFormulation<M extends AnyMesh> {
  /** The polynomial degree that the summary reports. For a pair it is that of the equilibrium elements. */
  degree: number;
  /** The mesh is not adapted to the error, so no refinement is needed. */
  meshing: Omit<Meshing<M, unknown>, 'refinement'>;
  /** Throws an InputError if the problem cannot be solved as posed, and otherwise gives the warnings about it. */
  check(mesh: M): Warning[];
  singularities?(mesh: M): Singularities;
}
