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
  /** The exact value is infinite; `value` only reflects the mesh. */
  singular?: boolean;
  /** Beside an extreme that is singular: the highest peak that is not. */
  regular?: Quantity;
  at?: readonly [number, number];
}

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
}

/** A crack's tip. Its axis 1 points ahead, and its axis 2 to the left of that. */
export interface Tip {
  at: readonly [number, number];
  K1?: Quantity;
  K2?: Quantity;
  /** In degrees anticlockwise from straight ahead: where the hoop stress is largest. */
  kink?: Quantity;
  /** Why any of those is missing. */
  reason?: string;
}

/** One solve on one mesh. */
export interface Pass {
  elements: number;
  unknowns: number;
  error: number;
  lower: number;
  upper: number;
}

/** What `bracket solve --json` prints. */
export interface Summary {
  converged: boolean;
  /** gap / √(U + V): the relative distance between the two solutions in the energy norm. */
  error: number;
  tolerance: number;
  elements: number;
  /** Of both models together. */
  unknowns: number;
  degree: number;
  mesher: string;
  energy: Bracket;
  probes: Record<string, Quantity>;
  reactions: Record<string, Resultant>;
  /** The sum of all loads. */
  applied: Resultant;
  warnings: Warning[];
  /** The least yield strength over stress, if a material gives one. */
  safety?: Quantity;
  /** The axial stress of greatest magnitude in each stiffener. */
  stiffeners?: Record<string, Quantity>;
  tips?: Tip[];
  passes: Pass[];
  /** With load cases, the keys above are for all loads together, and `converged` is for everything. */
  cases?: Record<string, Summary>;
  combinations?: Record<string, Summary>;
  /** Each probe's extremes over the combinations, or failing those over the cases. */
  envelope?: Record<string, Record<'min' | 'max', Quantity & { from: string }>>;
}
