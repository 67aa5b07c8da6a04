import type { Probe } from '../../app/model/problem';
import type { Warning } from '../../app/result/summary';
import type { System } from '../linalg/system';
import type { Mesh } from '../mesh/mesh';
import type { Fields, Singularity } from './static';
import type { RightHandSide, Oscillator } from '../fem/discretisation';

/** Both models with their mass, on one mesh. */
export interface ModalPair {
  mesh: Mesh;
  balanced: Oscillator;
  compatible: Oscillator;
  /** A multiple of M that is small beside the lowest modes, and makes K regular where the supports do not. */
  shift: number;
  /** Of the displacement model: the motions that the supports leave, and a unit movement in each direction. */
  rigidMotions: Float64Array[];
  translations: Float64Array[];
  /**
   * The mass times a field of the displacement model, as forces on the equilibrium model; and for each element about
   * twice the energy of the part of those that it cannot see.
   */
  inertiaOf(vector: Float64Array): { forces: Float64Array; unseen: Float64Array };
  /** v_iᵀ K v_j in one model, where that can be had with less rounding than from its blocks. */
  stiffnessProducts?(model: 'balanced' | 'compatible', vectors: readonly Float64Array[]): Float64Array[];
  /** What the rounding in an eigenvalue is a share of: about Σ K_ii v_i², if it comes from the blocks. */
  stiffnessScale(vector: Float64Array, system: System): number;
  /** `partner` is of the equilibrium model. */
  fieldsOf(
    both: Record<'partner' | 'vector', Float64Array>,
    isLoaded?: boolean,
  ): Fields & { gap(): { norm: number; squares: Float64Array } };
  /** Of all loads together on each model, if there are any. */
  excitations(): readonly [RightHandSide, RightHandSide] | undefined;
  /** On the equilibrium model. A reaction is f · `ofForces` + w · `ofDisplacements`. */
  reactionWeights(probe: Extract<Probe, { type: 'reaction' }>): Record<'ofForces' | 'ofDisplacements', Float64Array>;
}

/** One physics, set up for its natural frequencies. */
export interface ModalFormulation {
  degree: number;
  /** About how many unknowns of an equilibrium element have mass. */
  massesPerElement: number;
  /** Why the upper bounds are not guaranteed, if they are not. */
  doubt?: string;
  /** Throws what is wrong with the problem, and otherwise gives the notes on it. */
  check(): Warning[];
  singularities(mesh: Mesh): Map<number, Singularity>;
  on(mesh: Mesh): ModalPair;
}
