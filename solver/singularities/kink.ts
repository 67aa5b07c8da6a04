/** The turn of a crack, anticlockwise, to where the hoop stress is largest and the shear zero (Erdogan and Sih 1963). */
export function kinkAngle(opening: number, sliding: number): number {
  const apart = Math.max(0, opening);
  return 2 * Math.atan2(-2 * sliding, apart + Math.hypot(apart, Math.sqrt(8) * sliding));
}
