import type { Glyph } from '../../app/drawing/pen';
import { toScreen, toWorld } from '../../app/drawing/view';
import type { Collection } from '../../app/edit/names';
import { faceContains } from '../../app/geometry/part';
import { flatten, nearestOnCurve } from '../../app/geometry/pieces';
import { distance, type Box, type Point } from '../../app/geometry/vector';
import type { Item } from '../../app/sketch';
import { useDocument } from '../document/store';
import { useCamera } from './camera';

/** How near the pointer must be to each kind of item to pick it, in pixels. */
const REACH = { points: 7, curves: 6, glyphs: 9 };
/** The number of intervals at which a curve is sampled. The curve touches a box if any sample point is inside it. */
const TOUCH_INTERVALS = 200;

function nearest<T>(candidates: Iterable<T>, distanceOf: (candidate: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  for (const candidate of candidates) {
    const candidateDistance = distanceOf(candidate);
    if (candidateDistance <= reach) {
      best = candidate;
      reach = candidateDistance;
    }
  }
  return best;
}

/** The item under a point of the screen, from the given collections. Smaller kinds of item take priority. */
export function pick(screen: Point, glyphs: readonly Glyph[], among?: readonly Collection[]): Item | undefined {
  const doc = useDocument();
  const { view } = useCamera();
  const at = toWorld(view, screen);
  const { part } = doc.inspection.problem ?? {};
  const named = (collection: Collection, name: string | undefined): Item | undefined =>
    name === undefined ? undefined : { collection, name };
  const glyph = (collection: Collection): Item | undefined =>
    named(
      collection,
      nearest(
        glyphs.filter((each) => each.collection === collection),
        ({ handles }) => Math.min(...handles.map((handle) => distance(handle, screen))),
        REACH.glyphs,
      )?.name,
    );
  const finders: [Collection, () => Item | undefined][] = [
    [
      'points',
      () =>
        named(
          'points',
          nearest(
            doc.points,
            ([, point]) => distance(point, at) * view.scale,
            among?.length === 1 ? 2 * REACH.points : REACH.points,
          )?.[0],
        ),
    ],
    [
      'curves',
      () =>
        named(
          'curves',
          nearest(doc.curves, ([, curve]) => nearestOnCurve(curve, at).distance * view.scale, REACH.curves)?.[0],
        ),
    ],
    ['loads', () => glyph('loads')],
    ['supports', () => glyph('supports')],
    ['regions', () => named('regions', part?.faces.find((face) => faceContains(part.edges, face, at))?.name)],
  ];
  for (const [collection, find] of finders) {
    const found = !among || among.includes(collection) ? find() : undefined;
    if (found) return found;
  }
  return undefined;
}

/**
 * The curves that lie wholly inside a box of the screen or, with `touching`, partly inside it. If there are none, the
 * points inside it are returned.
 */
export function pickInBox(box: Box, touching: boolean): Item[] {
  const doc = useDocument();
  const { view } = useCamera();
  const inside = (point: Point): boolean => {
    const [x, y] = toScreen(view, point);
    return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
  };
  const curves = [...doc.curves].filter(([, curve]) =>
    touching
      ? Array.from({ length: TOUCH_INTERVALS + 1 }, (_, i) => curve.at(i / TOUCH_INTERVALS)).some(inside)
      : flatten(curve, 1 / view.scale).every(inside),
  );
  if (curves.length) return curves.map(([name]) => ({ collection: 'curves', name }));
  return [...doc.points].filter(([, point]) => inside(point)).map(([name]) => ({ collection: 'points', name }));
}
