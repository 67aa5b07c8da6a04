// What Newton's method needs to know about a system of nonlinear equations r(u, λ) = 0, where r is the residual (the
// external minus the internal forces), u are the unknowns, and λ has one load factor for each set of loads. A `Vector`
// holds u and λ, or an increment of both. A `State` is a vector together with the history variables of the last
// converged step, such as damage or plastic strain. States are never changed in place, so a step that fails is reverted
// by dropping its states.

export interface SolutionVector {
  /** The load factor of each load set. */
  readonly factors: Float64Array;
}

export interface NonlinearSystem<Vector extends SolutionVector, State extends Vector, R extends Residual<State>> {
  /** Returns `from` + `factor` · `increment`. If `from` is a state, the result has the same history. */
  plusScaled<T extends Vector>(from: T, factor: number, increment: Vector): T;
  residual(trial: State): R;
  /** The consistent tangent at the state of a residual. It is valid until the next call. */
  tangent(residual: R): Tangent<Vector, State>;
  /** Returns a converged state with its history variables updated. */
  commit(converged: State): State;
  /**
   * The residual norm that rounding error alone can cause at a state. `forceScale` is the size of the forces in the
   * model.
   */
  roundingError?(state: State, forceScale: number): number;
}

/** A system extends this with its residual vector, and with whatever else its tangent needs. */
export interface Residual<State> {
  /** The trial state, in which any variables that depend on the others have been brought up to date. */
  state: State;
  /** The largest force that is out of balance. */
  norm: number;
  /** The largest internal force, relative to which `norm` is measured. */
  largestForce: number;
  /**
   * The size of the active set, such as the number of points that are open or yielding. It is 0 for a smooth system.
   */
  activeCount: number;
}

/** The factorised tangent stiffness K = −∂r/∂u, with the residual r of the same state. */
export interface Tangent<Vector, State extends Vector> {
  /** Returns K⁻¹ r, with no change in the load factors. */
  correction(): Vector;
  /** Returns the response K⁻¹ ∂r/∂λ to a unit increment of one load factor, together with that increment. */
  loadResponse(loadSet: number): Vector;
  /** The number of negative eigenvalues of K, which is the number of unstable modes. */
  readonly negativePivots: number;
  /** The number of zero eigenvalues of K. If there are any, the two methods above may return any one solution. */
  readonly mechanismCount: number;
  /** Without this method, a constrained step fails where K is singular. */
  mechanisms?(loadSet: number): Mechanisms<Vector, State>;
}

/** The null space of a singular tangent: the motions that meet no resistance, as in plastic collapse. */
export interface Mechanisms<Vector, State extends Vector> {
  /** The work of the residual on each mechanism. A value that is only rounding error is given as 0. */
  residualWorks: number[];
  /** The work of the load set, at a load factor of 1, on each mechanism. */
  loadWorks: number[];
  /**
   * Equilibrium does not determine the amplitudes of the mechanisms. This method chooses them so that the vector is
   * nearest to `reference`, or to zero if there is no reference.
   */
  nearest<T extends Vector>(vector: T, reference?: State): T;
  /**
   * The motion of the mechanisms if weak springs restrained them. `works` gives the work of the applied forces on each
   * mechanism.
   */
  motionUnder(works: number[]): Vector;
}

/** A linear function of the unknowns and the load factors, such as one load factor or one displacement. */
export interface ControlledQuantity<Vector> {
  read(vector: Vector): number;
  /** The value below which the reading of this increment is only rounding error. The default is 0. */
  roundingIn?(increment: Vector): number;
}

/** The equation quantity = target, which determines the factor of one load set. The other factors are kept. */
export interface ControlEquation<Vector> {
  loadSet: number;
  quantity: ControlledQuantity<Vector>;
  target: number;
}

/** The quantity for load control. */
export const loadFactorOf = (loadSet: number): ControlledQuantity<SolutionVector> => ({
  read: ({ factors }) => factors[loadSet],
});
