import { drop, materialUsers, type Collection } from '../edit/names';
import type { Model } from '../problem/schema';
import { rebuildRegions } from './regions';
import { Sheet } from './sheet';
import { restoreHoles, strayHoles } from './stray-holes';
import { weld } from './weld';

/** Changes a model's geometry in place, then splits the curves that cross and updates the regions. */
export function sketch<T>(model: Model, change: (sheet: Sheet) => T): T {
  const before = new Sheet(structuredClone(model));
  const sheet = new Sheet(model);
  const result = change(sheet);
  const strays = strayHoles(model);
  const hasStrays = strays.length > 0 || strayHoles(before.model).length > 0;
  for (const each of [before, sheet]) each.exclude(strays.flatMap(({ curves }) => curves));
  weld(sheet);
  rebuildRegions(before, sheet, hasStrays);
  restoreHoles(model, strays);
  return result;
}

export interface Item {
  collection: Collection;
  name: string;
}

/** Deleting a point deletes the curves that end on it. Deleting a region keeps its curves, so it leaves a hole. */
export function deleteItems(model: Model, items: readonly Item[]): void {
  const named = (wanted: Collection): string[] =>
    items.filter(({ collection }) => collection === wanted).map(({ name }) => name);
  for (const { collection, name } of items)
    if (collection !== 'points' && collection !== 'curves') drop(model[collection], name);
  for (const user of materialUsers(model)) if (named('materials').includes(user.material)) user.material = '';
  for (const name of [...named('regions'), ...named('points')]) drop(model.mesh.sizes ?? {}, name);
  if (!named('points').length && !named('curves').length) return;
  sketch(model, (sheet) => {
    for (const name of new Set([...named('curves'), ...named('points').flatMap((point) => sheet.curvesAt(point))]))
      sheet.removeCurve(name);
    for (const point of named('points').filter((name) => Object.hasOwn(model.points, name))) {
      for (const entry of Object.values(model.curves)) {
        if ('center' in entry && entry.center === point) entry.center = model.points[point];
        if (entry.type === 'spline')
          entry.controls = entry.controls.map((control) => (control === point ? model.points[point] : control));
      }
      drop(model.points, point);
    }
  });
}
