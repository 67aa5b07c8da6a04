import type { Resultant } from '../../app/result/summary';

/**
 * A vertex at which the solution behaves like r^λ with λ < 1, or like r ln r, so that its derivatives are unbounded.
 */
export interface Singularity {
  /** The exponent λ, which is 1 for a logarithm. */
  exponent: number;
  /** What makes the point singular and how to avoid that, as phrases for a warning. */
  cause: string;
  advice: string;
  /** The radius of the disc around the point that regular extremes and the default colour range leave out. */
  radius: number;
  /** Only the shear forces of a plate are unbounded here; its moments are bounded. */
  isShearOnly?: boolean;
  /** The moments of a thin plate are bounded here, but change sign more and more often as the point is approached. */
  isOscillating?: boolean;
  /** Present if only some loads make the point singular. `scenario` is an index into the problem's scenarios. */
  isExcited?(scenario: number, reactions: ReadonlyMap<string, Resultant>): boolean;
}

/** The singular points of a part, by the index of their vertex. */
export type Singularities = ReadonlyMap<number, Singularity>;
