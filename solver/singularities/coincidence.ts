import type { Part } from '../../app/geometry/part';

/**
 * Two points that are meant to coincide may each be off by the part's tolerance. The factor is twice what that needs.
 */
const TOLERANCES = 4;

/** The distance within which a computed or typed point counts as lying on a vertex. */
export const coincidenceDistance = ({ tolerance }: Part): number => TOLERANCES * tolerance;
