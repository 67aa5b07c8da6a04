/** A computed number and what is known of its error. */
export interface Quantity {
  value: number;
  lower?: number;
  upper?: number;
  /** True only where the bounding theorem holds, up to rounding. */
  guaranteed: boolean;
  /** Why the quantity is not guaranteed. */
  reason?: string;
  /** The estimated error of a quantity that has no bounds. */
  uncertainty?: number;
  /** It is at a singular point, where the exact value is infinite or has no single limit; `value` only reflects the mesh. */
  singular?: boolean;
  /** Beside an extreme that is singular: the most extreme value anywhere outside the singular points' surroundings. */
  regular?: Quantity;
  /** Of an extreme that leaves out such surroundings: the radius of the largest. */
  radius?: number;
  /** The singular point on whose rim such an extreme lies, with its own radius. */
  beside?: { at: readonly [number, number]; radius: number };
  at?: readonly [number, number];
}

/** What stands for a quantity where a number is needed. */
export const regularOf = <T extends Quantity>(quantity: T & { regular?: T }): T => quantity.regular ?? quantity;

export type Bracket = Quantity & { lower: number; upper: number };

/**
 * What a support gives the part, with moments about the origin. A sheet has `force` [x, y] and `moment`, a plate `force`
 * and `moment` [about x, about y], and conduction `heat`.
 */
export type Resultant = Partial<Record<'force' | 'moment' | 'heat', number | number[]>>;

/** In the order of the physics' resultants. */
export const componentsOfResultant = (resultant: Resultant): number[] => Object.values(resultant).flat();

export interface Warning {
  code: string;
  message: string;
  at?: readonly [number, number];
  /** Of a singular point's surroundings. */
  radius?: number;
}

/** One solve on one mesh. */
export interface Pass {
  elements: number;
  unknowns: number;
  error: number;
  lower: number;
  upper: number;
}

/** What the summary of every analysis holds. Summaries are told apart by `analysis` alone. */
export interface BaseSummary {
  analysis: string;
  converged: boolean;
  elements: number;
  /** The degrees of freedom of both models together. */
  unknowns: number;
  degree: number;
  mesher: string;
  warnings: Warning[];
}

/** The summary of an analysis that refines its mesh, pass by pass, until the error meets the tolerance. */
export interface AdaptiveSummary extends BaseSummary {
  /** gap / √(U + V): the relative distance between the two solutions in the energy norm. */
  error: number;
  tolerance: number;
  passes: Pass[];
}

export type { LinearisedSection } from '../analyses/static/summary'; // SHIM
export type { SafetyFactor } from '../analyses/static/summary'; // SHIM
export type { Summary } from '../analyses/static/summary'; // SHIM
export type { Tip } from '../analyses/static/summary'; // SHIM
