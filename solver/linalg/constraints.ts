// Linear multi-point constraints, Σ c·u = value, which also express Dirichlet boundary conditions. They are met by
// master–slave elimination: Gaussian elimination solves each constraint for one degree of freedom, its slave.

/** A linear combination, as a map from each degree of freedom to its coefficient. */
export type Terms = Map<number, number>;

interface ConstraintRow {
  /** The degree of freedom that this row determines, or −1 if the row is redundant because earlier rows imply it. */
  slave: number;
  pivot: number;
  /** slave = value + Σ terms. The terms use only degrees of freedom that were free when the row was added. */
  terms: Terms;
  /** The earlier rows that were substituted into this row, each with its factor. */
  earlier: [number, number][];
}

/** A coefficient below this share of the largest in its row is rounding error, and is dropped. */
const NEGLIGIBLE_COEFFICIENT = 1e-13;
/**
 * A preferred degree of freedom becomes the slave unless its coefficient is below this share of the largest
 * coefficient. So small a pivot would be numerically unstable.
 */
const PREFERRED_PIVOT_RATIO = 1e-2;
/**
 * A row is redundant if substituting the earlier rows reduces its largest coefficient to this share of the original.
 * The value is well above rounding error.
 */
const DEPENDENCE_TOLERANCE = 1e-9;

export function addTerm(terms: Terms, dof: number, coefficient: number): void {
  terms.set(dof, (terms.get(dof) ?? 0) + coefficient);
}

/**
 * A set of constraints, one in each row. The right-hand side values are given separately, so one set can be used for
 * every load case.
 */
export class Constraints {
  private readonly rows: ConstraintRow[] = [];
  private readonly rowOfSlave = new Map<number, number>();

  constructor(readonly dofCount: number) {}

  get rowCount(): number {
    return this.rows.length;
  }

  isFree(dof: number): boolean {
    return !this.rowOfSlave.has(dof);
  }

  /**
   * Adds a row and returns its slave. Returns −1 if the row is a combination of earlier rows, to within the relative
   * tolerance `dependence`. `prefers` tells which degrees of freedom should become slaves if there is a choice.
   */
  add(
    coefficients: Iterable<readonly [number, number]>,
    prefers: (dof: number) => boolean = () => true,
    dependence = DEPENDENCE_TOLERANCE,
  ): number {
    const terms: Terms = new Map();
    for (const [dof, coefficient] of coefficients) addTerm(terms, dof, coefficient);
    const largest = (): number => [...terms.values()].reduce((maximum, value) => Math.max(maximum, Math.abs(value)), 0);
    const scale = largest();
    const earlier: ConstraintRow['earlier'] = [];
    // The iterator of a Map also visits entries that are added during the loop, so chains of slaves are followed to
    // their end.
    for (const [dof, coefficient] of terms) {
      const row = this.rowOfSlave.get(dof);
      if (row === undefined) continue;
      terms.delete(dof);
      earlier.push([row, coefficient]);
      for (const [master, share] of this.rows[row].terms) addTerm(terms, master, coefficient * share);
    }
    const remaining = largest();
    if (remaining <= dependence * scale) {
      this.rows.push({ slave: -1, pivot: scale || 1, terms: new Map(), earlier });
      return -1;
    }
    const pivotScore = ([dof, coefficient]: [number, number]): number =>
      Math.abs(coefficient) * (prefers(dof) ? 1 : PREFERRED_PIVOT_RATIO);
    const [slave, pivot] = [...terms].reduce((best, term) => (pivotScore(term) > pivotScore(best) ? term : best));
    const masters = [...terms].filter(
      ([dof, coefficient]) => dof !== slave && Math.abs(coefficient) > NEGLIGIBLE_COEFFICIENT * scale,
    );
    this.rowOfSlave.set(slave, this.rows.length);
    this.rows.push({ slave, pivot, terms: new Map(masters.map(([dof, value]) => [dof, -value / pivot])), earlier });
    return slave;
  }

  /**
   * Returns a particular solution: the vector that satisfies the rows with these values, and is zero in every free
   * degree of freedom. A missing value counts as zero. `misfits` tells how far each redundant row is from being
   * satisfied.
   */
  particular(values: ArrayLike<number>): { vector: Float64Array; misfits: Float64Array } {
    const reduced = new Float64Array(this.rows.length);
    this.rows.forEach(({ earlier, pivot }, row) => {
      reduced[row] =
        earlier.reduce((value, [other, factor]) => value - factor * reduced[other], values[row] ?? 0) / pivot;
    });
    const vector = new Float64Array(this.dofCount);
    this.complete(vector, reduced);
    return { vector, misfits: reduced.map((value, row) => (this.rows[row].slave < 0 ? value : 0)) };
  }

  /**
   * Computes the slave entries of a vector from its free entries. Without `reduced`, all constraint values are zero.
   */
  complete(vector: Float64Array, reduced?: Float64Array): void {
    for (let row = this.rows.length - 1; row >= 0; row--) {
      const { slave, terms } = this.rows[row];
      if (slave < 0) continue;
      vector[slave] = reduced?.[row] ?? 0;
      for (const [master, share] of terms) vector[slave] += share * vector[master];
    }
  }

  /** A basis of the vectors that meet the constraints with all values zero. It has one vector for each free entry. */
  freeBasis(): Float64Array[] {
    return Array.from({ length: this.dofCount }, (_, dof) => dof)
      .filter((dof) => this.isFree(dof))
      .map((dof) => {
        const vector = new Float64Array(this.dofCount);
        vector[dof] = 1;
        this.complete(vector);
        return vector;
      });
  }

  /**
   * Returns the Lagrange multipliers λ, for which Σ λᵢ · (row i) = reactions. The multiplier of a redundant row is
   * zero.
   */
  multipliers(reactions: Float64Array): Float64Array {
    const reducedReactions = reactions.slice();
    const multipliers = Float64Array.from(this.rows, ({ slave, terms }) => {
      for (const [master, share] of terms) reducedReactions[master] += share * reducedReactions[slave];
      return slave < 0 ? 0 : reducedReactions[slave];
    });
    for (let row = this.rows.length - 1; row >= 0; row--) {
      const { pivot, earlier } = this.rows[row];
      multipliers[row] /= pivot;
      for (const [other, factor] of earlier) multipliers[other] -= factor * multipliers[row];
    }
    return multipliers;
  }

  /** Expresses each slave in terms of free degrees of freedom only. */
  slaves(): Map<number, Terms> {
    const resolved = new Map<number, Terms>();
    for (let row = this.rows.length - 1; row >= 0; row--) {
      const { slave, terms } = this.rows[row];
      if (slave < 0) continue;
      const free: Terms = new Map();
      for (const [master, share] of terms) {
        for (const [dof, factor] of resolved.get(master) ?? [[master, 1]]) addTerm(free, dof, share * factor);
      }
      resolved.set(slave, free);
    }
    return resolved;
  }

  /**
   * Removes zero-energy modes by fixing one free degree of freedom for each. The modes must satisfy the existing rows.
   */
  pin(modes: readonly Float64Array[], eligible: (dof: number) => boolean): void {
    const reducedModes = modes.map((mode) => mode.slice());
    for (const [index, mode] of reducedModes.entries()) {
      let pinned = -1;
      for (let dof = 0; dof < mode.length; dof++) {
        if (Math.abs(mode[dof]) > Math.abs(mode[pinned] ?? 0) && eligible(dof) && this.isFree(dof)) pinned = dof;
      }
      if (pinned < 0) continue;
      this.add([[pinned, 1]]);
      for (const other of reducedModes.slice(index + 1)) {
        const factor = other[pinned] / mode[pinned];
        if (factor) for (let dof = 0; dof < mode.length; dof++) other[dof] -= factor * mode[dof];
      }
    }
  }
}
