import { add, scale, type Point } from '../geometry/vector';
import type { CrackTrace } from '../result/display';
import { polyline, toScreen, type View } from '../drawing/view';

/** From barely damaged to broken through. */
export const DAMAGE_COLOURS = ['#ffe066', '#ffb938', '#ff8a1f', '#f4511e', '#d11149'];

/** Both faces of the cracks as displaced: a path for each colour of damage. Whole stretches are left out. */
export function damagePaths(view: View, cracks: readonly CrackTrace[], factor: number): string[] {
  const paths = DAMAGE_COLOURS.map(() => '');
  for (const { places, faces, damage } of cracks) {
    const at = (face: Point[], i: number): Point => toScreen(view, add(places[i], scale(face[i], factor)));
    for (let i = 1; i < places.length; i++) {
      const lost = (damage[i - 1] + damage[i]) / 2;
      if (!damage[i - 1] || !damage[i]) continue;
      const band = lost > 0.995 ? paths.length - 1 : Math.floor(lost * (paths.length - 1));
      for (const face of faces) paths[band] += polyline([at(face, i - 1), at(face, i)]);
    }
  }
  return paths;
}
