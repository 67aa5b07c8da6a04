import type { AdaptiveSummary, Bracket, Quantity, Resultant } from '../../result/summary';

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

/** What `bracket solve --json` prints. */
export interface Summary extends AdaptiveSummary {
  analysis: 'static';

  energy: Bracket;
  probes: Record<string, Quantity>;
  reactions: Record<string, Resultant>;
  /** The sum of all loads. */
  applied: Resultant;

  /** The least yield strength over stress, if a material gives one. */
  safety?: SafetyFactor;
  /** The largest displacement or deflection, or the highest temperature. */
  largest: Quantity;
  /** Through the singular points of a sheet, the worst first. */
  linearised?: LinearisedSection[];
  /** The axial stress of greatest magnitude in each stiffener. */
  stiffeners?: Record<string, Quantity>;
  tips?: Tip[];

  /** With load cases, the keys above are for all loads together, and `converged` is for everything. */
  cases?: Record<string, Summary>;
  combinations?: Record<string, Summary>;
  /** Each probe's extremes over the combinations, or failing those over the cases. */
  envelope?: Record<string, Record<'min' | 'max', Quantity & { from: string }>>;
}
