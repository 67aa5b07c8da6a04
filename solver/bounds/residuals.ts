// Where the bounding theorem does not apply, as on a curved side, each method estimates the energy of what its two
// solutions leave over. Such a residual is orthogonal to the polynomials of the element's degree p along a length L. So
// it acts like a wave of number κ ≈ 2 (p + 1) / L on a half plane, whose stiffness against that wave is known.

/** The half plane is only a model of the element, so each estimate of a squared norm is multiplied by this. */
export const RESIDUAL_MARGIN = 4;

/**
 * The wavelength of a residual along `length`, over the height of the element above that length. An element that is thin
 * beside the wavelength bends, and is softer than a half plane. `det` is twice its area.
 */
export const thinness = (length: number, det: number, degree: number): number => length ** 2 / ((degree + 1) * det);
