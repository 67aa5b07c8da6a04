import type { Measure } from '../units';

export type EntityKind = 'point' | 'curve' | 'region';

export interface FieldDescription {
  name: string;
  label: string;
  /** The short label, as on a drawing. */
  symbol: string;
  measure: Measure;
  /** A derivative of the solution: unbounded at singular points, and discontinuous between elements. */
  derivative: boolean;
  /** The field's value from the components of one point, which start at `offset`. */
  of(components: ArrayLike<number>, offset: number): number;
}

export interface LoadDescription {
  type: string;
  label: string;
  on: EntityKind[];
  measure: Measure;
  /** Labels of the value's components; one for a scalar. */
  components: string[];
  /** Whether the value may use x and y. A total may not. */
  varies: boolean;
}

export interface RestraintDescription {
  key: string;
  label: string;
  measure: Measure;
}

export interface PropertyDescription {
  key: string;
  label: string;
  measure: Measure;
}

/** A material's properties in the model's units. */
export type MaterialValues = Readonly<Partial<Record<string, number>>>;

/** All that the drivers, the command line and the window know of a physics. */
export interface PhysicsDescription {
  label: string;
  energyLabel: string;
  /** How many numbers describe the solution at a point. */
  componentCount: number;
  /** Which of them move the point along x and y. */
  movement: readonly [number, number];
  fields: FieldDescription[];
  defaultField: string;
  loads: LoadDescription[];
  restraints: RestraintDescription[];
  properties: PropertyDescription[];
  /** Throws an InputError when the material cannot be used. */
  checkMaterial(material: MaterialValues, path: string[]): void;
}
