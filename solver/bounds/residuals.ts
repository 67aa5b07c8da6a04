// Where the bounding theorem does not apply, as on a curved side, each method estimates the energy of the residuals of
// its two solutions. Such a residual is orthogonal to the polynomials of the element's degree p along a length L. So it
// acts like a sinusoidal load with the wave number κ ≈ 2 (p + 1) / L on a half plane, whose stiffness against such a
// load is known.

/** The half plane is only a model of the element, so each estimate of a squared norm is multiplied by this. */
export const RESIDUAL_MARGIN = 4;

/**
 * The wavelength of a residual along `length`, divided by the height of the element above that length. An element that
 * is thin compared with the wavelength bends, and is softer than a half plane. `det` is twice its area.
 */
export const thinness = (length: number, det: number, degree: number): number => length ** 2 / ((degree + 1) * det);
