// What a method supplies for a modal analysis: an equilibrium and a displacement discretisation, each with its mass.
import type { Probe } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import type { AnyMesh, Meshing } from '../adaptivity/meshing';
import type { DynamicSystem } from '../algorithms/dynamics/dynamic-system';
import type { EnergyProducts } from '../bounds/energy-products';
import type { Both } from '../fem/both';
import type { RightHandSide } from '../fem/discretisation';
import type { Field } from '../fem/field';
import type { System } from '../linalg/system';
import type { Singularities } from '../singularities/singularity';

/** One state of vibration, as a vector of each model. */
export interface ModalVectors {
  /** The vector of the displacement model. */
  vector: Float64Array;
  /** The vector of the equilibrium model, which is its static response to the inertia forces of `vector`. */
  partner: Float64Array;
}

/** The fields of one state of vibration. */
export interface ModalState {
  fields: readonly Field[];
  /** The value of a probe other than a reaction, from the equilibrium model. */
  read(probe: Probe): number;
}

/** M times a vector of the displacement model, as forces on the equilibrium model. */
export interface Inertia {
  /** The low-order part, which the equilibrium elements balance. */
  forces: Float64Array;
  /** Particular solutions inside the elements carry a further part. These are their forces on the model. */
  particularForces: Float64Array;
  /** For each element, a limit on twice the energy of the stresses that must be added to carry the whole inertia. */
  unseen: Float64Array;
  /** Twice the energy of further such stresses, which are orthogonal in energy to the stresses of both models. */
  orthogonal?: Float64Array;
}

/** A mode of the displacement model with the eigenvalue `value`, and the stresses that balance its inertia. */
export interface BalancedMode<I extends Inertia = Inertia> extends ModalVectors {
  value: number;
  inertia: I;
}

/** What keeps a mode, and the stresses that balance its inertia forces, from being exactly admissible. */
export interface ModeResiduals {
  /** For each element, the energy norm of the stresses that carry the residual forces on its sides. */
  unbalanced: Float64Array;
  /** For each element, the energy norm and the mass norm of the displacements that make the mode conforming. */
  missed: Float64Array;
  missedMass: Float64Array;
  /** The scalar product of one mode's `reactions` and another's `mismatches` is their work. */
  reactions: Float64Array;
  mismatches: Float64Array;
}

/** Both models with their mass, on one mesh. */
export interface ModalPair<I extends Inertia = Inertia> {
  equilibrated: DynamicSystem;
  compatible: DynamicSystem;
  /** Why no lower bounds can be proved. The upper bounds then hold only if the displacement model is conforming. */
  caveat?: string;
  isConforming: boolean;
  /** The share of its width by which a bracket is widened for the errors of quadrature. */
  quadrature: number;
  residualsOf(mode: BalancedMode<I>): ModeResiduals;
  /**
   * The factor s in K + s M. It is small compared with the lowest eigenvalues, and makes the matrix of a free part
   * non-singular.
   */
  shift: number;
  /** The rigid motions that the supports allow, as vectors of the displacement model. */
  rigidMotions: Float64Array[];
  /** A unit translation in each direction, as vectors of the displacement model. */
  translations: Float64Array[];
  /** Unless `isSharp`, a method may save time by leaving more of the inertia unseen. */
  inertiaOf(vector: Float64Array, isSharp: boolean): I;
  energyProducts(first: BalancedMode<I>, second: BalancedMode<I>): EnergyProducts;
  /**
   * v_iᵀ K v_j in one model. A method supplies this if it can compute them with less rounding error than by multiplying
   * with the matrix.
   */
  stiffnessProducts?(model: 'equilibrated' | 'compatible', vectors: readonly Float64Array[]): Float64Array[];
  /** The rounding error in an eigenvalue is proportional to this. For products with the matrix it is about Σ K_ii v_i². */
  stiffnessScale(vector: Float64Array, system: System): number;
  /** `isLoaded` says that the vectors are a response to the model's loads, and not a free vibration. */
  stateOf(vectors: ModalVectors, isLoaded?: boolean): ModalState;
  /** All loads together, on each model. Returns undefined if there are none. */
  loads(): Both<RightHandSide> | undefined;
  /** For the equilibrium model with forces f and displacements w, a reaction is f · `ofForces` + w · `ofDisplacements`. */
  reactionWeights(probe: Extract<Probe, { type: 'reaction' }>): Record<'ofForces' | 'ofDisplacements', Float64Array>;
}

/** What is needed to limit the number of exact eigenvalues below a level, with one mesh. */
export interface EigenvalueCounter {
  /** For each element, its size divided by the largest size that `softened` allows. */
  oversize(level: number): Float64Array;
  /** A system that has at least as many eigenvalues below the level as the exact problem. */
  softened(level: number): DynamicSystem;
}

/** One method, set up to find the natural frequencies of one problem. */
export interface ModalFormulation<M extends AnyMesh = AnyMesh, Plan = unknown> {
  degree: number;
  meshing: Meshing<M, Plan>;
  /** About how many unknowns of an equilibrium element have mass. */
  massesPerElement: number;
  /** Throws an InputError if the problem cannot be solved as posed, and otherwise gives the warnings about it. */
  check(): Warning[];
  singularities?(mesh: M): Singularities;
  discretise(mesh: M): ModalPair;
  counterOn(mesh: M): EigenvalueCounter;
}
