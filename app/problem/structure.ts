import type { Model } from './schema';

const WORDS = /[\p{L}_][\p{L}\p{Nd}_]*/gu;

/** The model without its views and report fields, which do not affect the results. */
export const withoutPresentation = (model: Model): Model => ({ ...model, views: {}, report: {} });

/**
 * A key that two models share only if they differ in nothing but their loads, so that they can share a mesh and its
 * stiffness matrices. Any word that could be a parameter is treated as one. At worst, that causes an unnecessary solve
 * from the beginning.
 */
export function structureOf(model: Model): string {
  // The width of a load is part of the key, because it splits the curves beside the load's point.
  const patches = Object.values(model.loads).flatMap(({ on, width }) => (width === undefined ? [] : [[on, width]]));
  const structure = { ...withoutPresentation(model), title: '', parameters: {}, loads: patches, combinations: {} };
  const parameters = new Map(Object.entries(model.parameters));
  const used = new Set<string>();
  function collect(value: unknown): void {
    if (typeof value === 'object' && value) Object.values(value).forEach(collect);
    if (typeof value !== 'string') return;
    // In "2e3w" or "2w" the parameter's name starts inside a word, so the ending of a word counts too.
    for (const word of value.match(WORDS) ?? [])
      for (const name of parameters.keys()) if (word.endsWith(name)) used.add(name);
  }
  collect(structure);
  for (const name of used) collect(parameters.get(name));
  return JSON.stringify([structure, [...parameters].filter(([name]) => used.has(name))]);
}
