import type { AdaptiveSummary, Bracket, Quantity, Resultant } from '../../result/summary';

/** The yield strength divided by a stress. */
export interface SafetyFactor extends Quantity {
  /** The stress that is used: the peak stress, the stress of a linearised section, or the stress in a stiffener. */
  basis: 'peak' | 'section' | 'stiffener';
  regular?: SafetyFactor;
}

/** The linearised stresses on a straight section through the singular point `at`. */
export interface LinearisedSection {
  at: readonly [number, number];
  from: readonly [number, number];
  to: readonly [number, number];
  /** The mean normal stress, which is positive in tension. */
  membrane: Quantity;
  /** The magnitude of the bending stress at either end of the section. */
  bending: Quantity;
  /** The mean shear stress. */
  shear: Quantity;
  /**
   * The greater of two values: membrane plus bending stress, and the von Mises stress of the membrane and shear
   * stresses.
   */
  stress: Quantity;
}

/**
 * The stress intensity factors at a crack tip. Axis 1 points ahead of the tip, and axis 2 points to the left of axis 1.
 */
export interface TipIntensity {
  at: readonly [number, number];
  K1?: Quantity;
  K2?: Quantity;
  /** The direction of the largest hoop stress, in degrees anticlockwise from straight ahead. */
  kink?: Quantity;
  /** Says why `K1`, `K2` or `kink` is missing. */
  reason?: string;
}

/** The reaction of one piece of a support, such as one bolt hole or one column. */
export interface PieceReaction {
  /** The names of the curves and points of the piece. */
  on: string[];
  /** The centroid of the piece, about which its moments are taken. */
  at: readonly [number, number];
  /**
   * The components that act on the part, by the names that a reaction probe uses. A component that the piece cannot
   * carry, such as the moment of a point, is left out.
   */
  components: Partial<Record<string, Quantity>>;
  /** The magnitude of the force, if the force has two components. */
  magnitude?: Quantity;
}

/** The summary of a static analysis, as `bracket solve --json` prints it. */
export interface Summary extends AdaptiveSummary {
  analysis: 'static';

  energy: Bracket;
  probes: Record<string, Quantity>;
  reactions: Record<string, Resultant>;
  /** For each support or convection load that acts in several separate places, the reaction in each place. */
  pieces?: Record<string, PieceReaction[]>;
  /** The sum of all loads. */
  applied: Resultant;

  /** The lowest ratio of yield strength to stress. It is present if a material has a yield strength. */
  safety?: SafetyFactor;
  /** The largest displacement or deflection, or the highest temperature. */
  largest: Quantity;
  /** The sections through the singular points of a plane part, with the most highly stressed section first. */
  linearised?: LinearisedSection[];
  /** The axial stress of greatest magnitude in each stiffener. */
  stiffeners?: Record<string, Quantity>;
  tips?: TipIntensity[];

  /**
   * The summary of each load case. The keys above then describe all loads together, except that `converged` covers
   * every case and combination.
   */
  cases?: Record<string, Summary>;
  combinations?: Record<string, Summary>;
  /** The extremes of each probe over the combinations, or over the cases if there are no combinations. */
  envelope?: Record<string, Record<'min' | 'max', Quantity & { from: string }>>;
}
