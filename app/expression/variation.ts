// How a load or a prescribed value varies from place to place. This decides the quadrature that it needs.
import type { Distribution } from './compile';
import type { Enclosure } from './enclosure';

/** Limits on a place in the part. */
export interface EnclosedPlace {
  at: readonly [Enclosure, Enclosure];
  /** On an edge, a vector along it whose length is about 1. */
  direction: readonly [Enclosure, Enclosure];
}

export interface Variation {
  /** The polynomial degree in x and y on a straight edge or in a region. It is Infinity for any other function. */
  degree: number;
  /**
   * Encloses each component, apart from a constant factor and from smooth factors of the geometry such as the normal.
   * It may depend on the position or on the direction, but not on both. A polynomial of a low degree needs none.
   */
  enclose?: (place: EnclosedPlace) => Enclosure[];
}

/** The variation of a value with these components. */
export const variationOf = (...components: Distribution[]): Variation => ({
  degree: Math.max(...components.map(({ degree }) => degree)),
  enclose: ({ at }) => components.map(({ enclose }) => enclose(...at)),
});
