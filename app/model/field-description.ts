import type { Measure } from '../units';

export interface FieldDescription {
  name: string;
  label: string;
  /** The short label, as on a drawing. */
  symbol: string;
  measure: Measure;
  /** A derivative of the solution: unbounded at singular points, and discontinuous between elements. */
  derivative: boolean;
  /** A plate's shear force, which is unbounded at more points than its moments are. */
  isRough?: boolean;
  /** The components that it is made from, beside which a value is rounding. */
  family: readonly number[];
  /** One component, as opposed to a magnitude or a principal value. */
  linear: boolean;
  /** The field's value from the components of one point, which start at `offset`. */
  of(components: ArrayLike<number>, offset: number): number;
}
