/**
 * The load factor of each load set at one time, with its first and second derivatives. The derivatives are given only
 * for the sets that move supports, and are zero for the others.
 */
export interface Forcing {
  factors: number[];
  velocities: number[];
  accelerations: number[];
}
