// Bounds on the eigenvalues of a(u, v) = λ m(u, v), from the modes u_i of a displacement model with the eigenvalues Λ_i.
// The upper bounds are those of Rayleigh and Ritz. The lower bounds are Lehmann's, with the residuals bounded by
// equilibrium stresses as Goerisch proposed. Each bound holds if a matrix −diag(δ) + P is negative definite. Only
// limits on the entries of P are needed to show that. docs/theory.md has the proof.

/** A mode of unit mass, and the norms of what keeps it from being an exact one. */
export interface TrialMode {
  value: number;
  rounding: number;
  /** The energy norm of the distance between its stresses, with those of d, and stresses that balance its inertia forces. */
  residual: number;
  /** The mass norm of the forces that those stresses balance besides. They come from the shift of a free part. */
  strayForces: number;
  /** The energy norm and the mass norm of the correction d that makes the mode conforming. */
  missed: number;
  missedMass: number;
}

export interface TrialModes {
  /** In ascending order, with the rigid motions first. They are orthogonal in mass. */
  modes: readonly TrialMode[];
  /** A limit on |a(u_i, u_j)| for i ≠ j, plus the magnitudes of the work of each mode's residual forces on the other's d. */
  coupling(i: number, j: number): number;
  /** The magnitude of the energy product of two modes' residuals is at least this far below the product of their norms. */
  residualSaving(i: number, j: number): number;
}

/** The bisection is on the logarithm of the distance from Λ, so these steps give that distance to a thousandth. */
const BISECTIONS = 11;
const MIN_RELATIVE_DISTANCE = 1e-15;
/** An upper bound is sought up to this many times Λ above Λ. */
const MAX_RELATIVE_DISTANCE = 100;
/**
 * Forces that are known only in the mass norm need a positive lowest eigenvalue, so the problem is shifted by up to this
 * share of the level. That widens the brackets by the same share.
 */
const MAX_RELATIVE_SHIFT = 0.1;

/** The least distance, from 0 to `most`, that passes the test. Returns undefined if none is found. */
function leastDistance(value: number, most: number, passes: (distance: number) => boolean): number | undefined {
  let low = MIN_RELATIVE_DISTANCE * value;
  let high = low;
  while (!passes(high)) {
    low = high;
    if (high >= most) return undefined;
    high = Math.min(most, 4 * high);
  }
  for (let step = 0; step < BISECTIONS && high > low; step++) {
    const middle = Math.sqrt(low * high);
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export class EigenvalueBounds {
  private readonly modes: readonly TrialMode[];
  /** Limits on |a_ij − m_ij (Λ_i + Λ_j) / 2| and on |m_ij − δ_ij|, for the corrected modes. */
  private readonly stiffnessErrors: number[][];
  private readonly massErrors: number[][];
  private readonly savings: number[][];

  constructor({ modes, coupling, residualSaving }: TrialModes) {
    this.modes = modes;
    const workOn = (a: TrialMode, b: TrialMode): number => a.strayForces * b.missedMass;
    this.stiffnessErrors = modes.map((a, i) =>
      modes.map(
        (b, j) =>
          coupling(i, j) +
          workOn(a, b) +
          workOn(b, a) +
          (Math.abs(a.value - b.value) * (a.missedMass + b.missedMass)) / 2 +
          a.missed * b.missed +
          ((a.value + b.value) / 2) * a.missedMass * b.missedMass +
          Math.sqrt(a.rounding * b.rounding),
      ),
    );
    this.massErrors = modes.map((a) => modes.map((b) => a.missedMass + b.missedMass + a.missedMass * b.missedMass));
    this.savings = modes.map((_, i) => modes.map((_, j) => residualSaving(i, j)));
  }

  /**
   * Whether the matrix is negative definite on the modes from `first` on that have a δ. Scaled to a diagonal of −1, it is
   * so if |y|² + ‖Y‖ < 1, where y is the rest of the row of mode `own`, and Y holds all other entries off the diagonal.
   */
  private isDefinite(
    first: number,
    own: number,
    deltas: number[],
    perturbation: (i: number, j: number) => number,
  ): boolean {
    const entry = (i: number, j: number): number =>
      perturbation(first + i, first + j) + (this.massErrors[first + i][first + j] * (deltas[i] + deltas[j])) / 2;
    const diagonal: number[] = [];
    let inRow = 0;
    let others = 0;
    for (let i = 0; i < deltas.length; i++) {
      diagonal.push(deltas[i] - entry(i, i));
      if (!(deltas[i] > 0 && diagonal[i] > 0)) return false;
      for (let j = 0; j < i; j++) {
        const square = entry(i, j) ** 2 / (diagonal[i] * diagonal[j]);
        if (first + i === own || first + j === own) inRow += square;
        else others += 2 * square;
      }
    }
    return inRow + Math.sqrt(others) < 1;
  }

  /** An upper bound on eigenvalue k, counted from 0. Returns undefined if the corrections are too large for one. */
  upper(k: number): number | undefined {
    const { value } = this.modes[k];
    const distance = leastDistance(value, MAX_RELATIVE_DISTANCE * value, (above) =>
      this.isDefinite(
        0,
        k,
        this.modes.slice(0, k + 1).map((mode) => value - mode.value + above),
        (i, j) => this.stiffnessErrors[i][j],
      ),
    );
    return distance === undefined ? undefined : value + distance;
  }

  /** A lower bound on eigenvalue k, if it is known that at most `count` eigenvalues lie below `level`. */
  lower(k: number, count: number, level: number): number {
    const modes = this.modes.slice(0, count);
    const forces = modes.map(({ value, strayForces, missedMass }) => strayForces + value * missedMass);
    // A shift s adds the share s / level to a squared residual, and forces² / s. This one balances the two.
    const balanced = modes.slice(k).map(({ residual }, i) => forces[k + i] * (Math.sqrt(level) / residual) || 0);
    const shift = Math.min(MAX_RELATIVE_SHIFT * level, Math.max(...balanced));
    const shifted = modes.map(({ value }) => value + shift);
    // The residual of each corrected mode, in the norm of the shifted problem.
    const residuals = modes.map(({ residual }, i) => Math.hypot(residual, forces[i] && forces[i] / Math.sqrt(shift)));
    const { value } = modes[k];
    const distance = leastDistance(value, value, (below) => {
      const product = (shifted[k] - below) * (level + shift);
      return this.isDefinite(
        k,
        k,
        modes.slice(k).map((mode) => ((mode.value - value + below) * (level - mode.value)) / (mode.value + shift)),
        (i, j) =>
          this.stiffnessErrors[i][j] * Math.abs(1 - product / (shifted[i] * shifted[j])) +
          (product * (residuals[i] * residuals[j] - this.savings[i][j])) / (shifted[i] * shifted[j]),
      );
    });
    return value - (distance ?? value);
  }
}
