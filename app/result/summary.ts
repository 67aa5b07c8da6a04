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
  /**
   * Whether the quantity is at a singular point, where the exact value is infinite or has no single limit. `value` then
   * depends only on the mesh.
   */
  singular?: boolean;
  /** Present for a singular extreme: the most extreme value outside small discs around the singular points. */
  regular?: Quantity;
  /** Present for an extreme that excludes discs around singular points: the largest radius of those discs. */
  radius?: number;
  /**
   * Present if the extreme lies on the edge of the excluded disc around a singular point: that point and its radius.
   */
  beside?: { at: readonly [number, number]; radius: number };
  at?: readonly [number, number];
}

/** The regular value of a singular extreme, or else the quantity itself. Use this where a finite number is needed. */
export const regularOf = <T extends Quantity>(quantity: T & { regular?: T }): T => quantity.regular ?? quantity;

export type Bracket = Quantity & { lower: number; upper: number };

/**
 * The resultant that acts on the part, with moments about the origin. A plane part has `force` [x, y] and `moment`. A
 * plate has `force` and `moment` [about x, about y]. Heat conduction has `heat`.
 */
export type Resultant = Partial<Record<'force' | 'moment' | 'heat', number | number[]>>;

/** The components as one list, in the order of the physics' `resultants`. */
export const componentsOfResultant = (resultant: Resultant): number[] => Object.values(resultant).flat();

export interface Warning {
  code: string;
  message: string;
  at?: readonly [number, number];
  /** The radius of the excluded disc around a singular point. */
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
