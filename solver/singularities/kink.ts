/**
 * The angle by which a crack turns, in radians anticlockwise, given K_I (`opening`) and K_II (`sliding`). The crack
 * grows in the direction in which the hoop stress is largest and the shear stress is zero (Erdogan and Sih 1963).
 */
export function kinkAngle(opening: number, sliding: number): number {
  const positiveOpening = Math.max(0, opening);
  return 2 * Math.atan2(-2 * sliding, positiveOpening + Math.hypot(positiveOpening, Math.sqrt(8) * sliding));
}
