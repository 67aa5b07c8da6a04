import type { Measure } from '../units';

export interface FieldDescription {
  name: string;
  label: string;
  /** The short label, as on a drawing. */
  symbol: string;
  measure: Measure;
  /**
   * Whether the field is a derivative of the solution. Such a field can be unbounded at singular points, and jumps
   * between elements.
   */
  derivative: boolean;
  /** Whether the field is a plate's shear force, which is unbounded at more points than the moments are. */
  isTransverseShear?: boolean;
  /**
   * The indices of the components that the field is computed from. A value far smaller than these components is
   * rounding error.
   */
  family: readonly number[];
  /** Whether the field is a single component, and not a magnitude or a principal value. */
  linear: boolean;
  /** The field's value from the components of one point, which start at `offset`. */
  of(components: ArrayLike<number>, offset: number): number;
}
