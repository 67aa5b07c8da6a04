import type { Model } from '../problem/schema';

export const GEOMETRY = ['points', 'curves', 'regions'] as const;
export type Collection =
  | (typeof GEOMETRY)[number]
  | 'parameters'
  | 'groups'
  | 'views'
  | 'materials'
  | 'interfaces'
  | 'stiffeners'
  | 'supports'
  | 'loads'
  | 'combinations'
  | 'probes';

export const isGeometry = (collection: string): collection is (typeof GEOMETRY)[number] =>
  (GEOMETRY as readonly string[]).includes(collection);

/** Sets an entry. Plain assignment would change the prototype of the collection if the name were `__proto__`. */
export function put<T>(collection: Record<string, T>, name: string, entry: T): void {
  Object.defineProperty(collection, name, { value: entry, enumerable: true, writable: true, configurable: true });
}

export function drop(collection: object, name: string): void {
  Reflect.deleteProperty(collection, name);
}

/** Every entry that is applied to points, curves or regions. */
export function attachments(model: Model): { on: string[] }[] {
  const probes = Object.values(model.probes).filter(
    (probe): probe is typeof probe & { on: string[] } => 'on' in probe && probe.on !== undefined,
  );
  return [
    ...Object.values(model.groups),
    ...Object.values(model.supports),
    ...Object.values(model.loads),
    ...Object.values(model.interfaces),
    ...Object.values(model.stiffeners),
    ...probes,
  ];
}

export function materialUsers({ regions, stiffeners }: Model): { material: string }[] {
  return [...Object.values(regions), ...Object.values(stiffeners)];
}

/**
 * The names that a new entry may not have. Names of deleted geometry are included while anything still refers to them,
 * so that a new curve never receives the load of a deleted one.
 */
export function takenNames(model: Model, collection: Collection): Set<string> {
  if (!isGeometry(collection)) return new Set(Object.keys(model[collection]));
  const listed = Object.values(model.regions).flatMap(({ outline, holes = [], embedded = [] }) =>
    [outline, ...holes, embedded].flat(),
  );
  return new Set([
    ...GEOMETRY.flatMap((each) => Object.keys(model[each])),
    ...attachments(model).flatMap(({ on }) => on),
    ...listed,
    ...Object.keys(model.groups),
  ]);
}

/**
 * An unused name: the stem followed by the lowest free number, as in `line1`. With `prefersPlainStem`, the stem alone
 * is tried first, and then names such as `Force 2`.
 */
export function freshName(model: Model, collection: Collection, stem: string, prefersPlainStem = false): string {
  const taken = takenNames(model, collection);
  if (prefersPlainStem && !taken.has(stem)) return stem;
  let count = prefersPlainStem ? 2 : 1;
  const spacer = prefersPlainStem ? ' ' : '';
  while (taken.has(`${stem}${spacer}${count}`)) count++;
  return `${stem}${spacer}${count}`;
}

/** Replaces the name of a point, curve or region by `replacements` in every list, and in the mesh sizes. */
export function replaceInLists(model: Model, name: string, replacements: readonly string[]): void {
  const replaced = (names: string[]): string[] => [
    ...new Set(names.flatMap((each) => (each === name ? replacements : [each]))),
  ];
  for (const attachment of attachments(model)) attachment.on = replaced(attachment.on);
  for (const region of Object.values(model.regions)) {
    region.outline = replaced(region.outline);
    region.holes &&= region.holes.map(replaced);
    region.embedded &&= replaced(region.embedded);
  }
  const { sizes = {} } = model.mesh;
  if (!Object.hasOwn(sizes, name)) return;
  const size = sizes[name];
  drop(sizes, name);
  for (const replacement of replacements) put(sizes, replacement, size);
}

/** Makes everything that refers to one point refer to another. */
export function replacePoint(model: Model, name: string, replacement: string): void {
  replaceInLists(model, name, [replacement]);
  for (const entry of [...Object.values(model.curves), ...Object.values(model.probes)] as Record<string, unknown>[]) {
    for (const key of ['from', 'to', 'center', 'at']) if (entry[key] === name) entry[key] = replacement;
    if (Array.isArray(entry.controls))
      entry.controls = entry.controls.map((control: unknown) => (control === name ? replacement : control));
  }
}
