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

/** Yield strength over stress. */
export interface SafetyFactor extends Quantity {
  /** Which stress: the peak, that of a linearised section, or a stiffener's. */
  basis: 'peak' | 'section' | 'stiffener';
  regular?: SafetyFactor;
}

/** The straight-line stresses on a section through the singular point `at`. */
export interface LinearisedSection {
  at: readonly [number, number];
  from: readonly [number, number];
  to: readonly [number, number];
  /** Positive in tension. */
  membrane: Quantity;
  /** At either end, as a magnitude. */
  bending: Quantity;
  /** The mean over the section. */
  shear: Quantity;
  /** Membrane plus bending; or, if it is greater, the von Mises stress of membrane and shear. */
  stress: Quantity;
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
  /** Of a singular point's surroundings. */
  radius?: number;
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
  analysis: 'static';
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
  safety?: SafetyFactor;
  /** The largest displacement or deflection, or the highest temperature. */
  largest: Quantity;
  /** Through the singular points of a sheet, the worst first. */
  linearised?: LinearisedSection[];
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
