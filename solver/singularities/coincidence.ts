import type { Part } from '../../app/geometry/part';

/**
 * Two points that are meant to coincide may each have an error of the part's tolerance, so they may be two tolerances
 * apart. This factor doubles that distance as a margin.
 */
const TOLERANCE_FACTOR = 4;

/** The distance within which a computed or typed point counts as lying on a vertex. */
export const coincidenceDistance = ({ tolerance }: Part): number => TOLERANCE_FACTOR * tolerance;
