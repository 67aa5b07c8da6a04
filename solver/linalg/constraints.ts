/** A linear combination, from degree of freedom to coefficient. */
export type Terms = Map<number, number>;

interface Row {
  /** The degree of freedom that this row fixes, or −1 if earlier rows imply it. */
  slave: number;
  pivot: number;
  /** slave = value + Σ terms, over what was free when the row was added. */
  terms: Terms;
  /** The earlier rows substituted into this one, with their factors. */
  earlier: [number, number][];
}

/** Coefficients this small beside a row's largest are rounding. */
const NOISE = 1e-13;
/** A preferred slave is taken unless its coefficient is this much smaller than the largest. */
const PREFERENCE = 1e-2;

export function addTerm(terms: Terms, dof: number, coefficient: number): void {
  terms.set(dof, (terms.get(dof) ?? 0) + coefficient);
}

/** Linear conditions Σ c·u = value, met by making one degree of freedom a slave for each (Gaussian elimination). */
export class Constraints {
  private readonly rows: Row[] = [];
  private readonly rowOfSlave = new Map<number, number>();

  constructor(readonly dofCount: number) {}

  get rowCount(): number {
    return this.rows.length;
  }

  isFree(dof: number): boolean {
    return !this.rowOfSlave.has(dof);
  }

  /**
   * Adds a row, whose value is given later, and returns its slave; or −1 when the row lies within `dependence` of
   * what earlier rows say.
   */
  add(
    given: Iterable<readonly [number, number]>,
    prefers: (dof: number) => boolean = () => true,
    dependence = 1e-9,
  ): number {
    const terms: Terms = new Map();
    for (const [dof, coefficient] of given) addTerm(terms, dof, coefficient);
    const largest = (): number => [...terms.values()].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const scale = largest();
    const earlier: Row['earlier'] = [];
    // A Map's iterator also visits what is added on the way, so chains of slaves are followed to their end.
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
    const merit = ([dof, coefficient]: [number, number]): number =>
      Math.abs(coefficient) * (prefers(dof) ? 1 : PREFERENCE);
    const [slave, pivot] = [...terms].reduce((best, term) => (merit(term) > merit(best) ? term : best));
    const masters = [...terms].filter(([dof, coefficient]) => dof !== slave && Math.abs(coefficient) > NOISE * scale);
    this.rowOfSlave.set(slave, this.rows.length);
    this.rows.push({ slave, pivot, terms: new Map(masters.map(([dof, value]) => [dof, -value / pivot])), earlier });
    return slave;
  }

  /**
   * The vector that meets the rows with these values (zero where none is given) and is zero where it is free, and by
   * how much each row that earlier ones imply is missed.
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

  /** Sets the slaves of a vector from its free entries. */
  complete(vector: Float64Array, reduced?: Float64Array): void {
    for (let row = this.rows.length - 1; row >= 0; row--) {
      const { slave, terms } = this.rows[row];
      if (slave < 0) continue;
      vector[slave] = reduced?.[row] ?? 0;
      for (const [master, share] of terms) vector[slave] += share * vector[master];
    }
  }

  /** The multiple of each row that, added up, gives these reactions. A row that earlier ones imply takes none. */
  multipliers(reactions: Float64Array): Float64Array {
    const left = reactions.slice();
    const multipliers = Float64Array.from(this.rows, ({ slave, terms }) => {
      for (const [master, share] of terms) left[master] += share * left[slave];
      return slave < 0 ? 0 : left[slave];
    });
    for (let row = this.rows.length - 1; row >= 0; row--) {
      const { pivot, earlier } = this.rows[row];
      multipliers[row] /= pivot;
      for (const [other, factor] of earlier) multipliers[other] -= factor * multipliers[row];
    }
    return multipliers;
  }

  /** Each slave in terms of free degrees of freedom alone. */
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

  /** Fixes one free degree of freedom for each of these modes, which must meet the rows, so that none is left. */
  pin(modes: readonly Float64Array[], eligible: (dof: number) => boolean): void {
    const left = modes.map((mode) => mode.slice());
    for (const [index, mode] of left.entries()) {
      let pinned = -1;
      for (let dof = 0; dof < mode.length; dof++) {
        if (Math.abs(mode[dof]) > Math.abs(mode[pinned] ?? 0) && eligible(dof) && this.isFree(dof)) pinned = dof;
      }
      if (pinned < 0) continue;
      this.add([[pinned, 1]]);
      for (const other of left.slice(index + 1)) {
        const factor = other[pinned] / mode[pinned];
        if (factor) for (let dof = 0; dof < mode.length; dof++) other[dof] -= factor * mode[dof];
      }
    }
  }
}
