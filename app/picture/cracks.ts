import { add, scale, type Point } from '../geometry/vector';
import type { CrackTrace } from '../result/display';
import { polyline, toScreen, type View } from '../drawing/view';

/** The colours run from slightly damaged to fully broken. */
export const DAMAGE_COLOURS = ['#ffe066', '#ffb938', '#ff8a1f', '#f4511e', '#d11149'];

/** An exponential softening law never reaches a damage of 1, so a damage above this is drawn as fully broken. */
const BROKEN_DAMAGE = 0.995;

/** One path for each colour of damage, along both displaced faces of the cracks. Undamaged segments are left out. */
export function damagePaths(view: View, cracks: readonly CrackTrace[], factor: number): string[] {
  const paths = DAMAGE_COLOURS.map(() => '');
  for (const { places, faces, damage } of cracks) {
    const at = (face: Point[], i: number): Point => toScreen(view, add(places[i], scale(face[i], factor)));
    for (let i = 1; i < places.length; i++) {
      const meanDamage = (damage[i - 1] + damage[i]) / 2;
      if (!damage[i - 1] || !damage[i]) continue;
      const band = meanDamage > BROKEN_DAMAGE ? paths.length - 1 : Math.floor(meanDamage * (paths.length - 1));
      for (const face of faces) paths[band] += polyline([at(face, i - 1), at(face, i)]);
    }
  }
  return paths;
}
