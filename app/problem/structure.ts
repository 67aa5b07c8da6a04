import type { Model } from './schema';

const WORDS = /[\p{L}_][\p{L}\p{Nd}_]*/gu;

/** The model without what only says how its results are shown. */
export const posed = (model: Model): Model => ({ ...model, views: {}, report: {} });

/**
 * Text that two models share only if they differ in nothing but their loads, and so can have one mesh and one pair of
 * stiffness matrices. Any word that could be a parameter is taken for one, which can only err towards solving afresh.
 */
export function structureOf(model: Model): string {
  // A width splits the curves beside its point.
  const patches = Object.values(model.loads).flatMap(({ on, width }) => (width === undefined ? [] : [[on, width]]));
  const structure = { ...posed(model), title: '', parameters: {}, loads: patches, combinations: {} };
  const parameters = new Map(Object.entries(model.parameters));
  const used = new Set<string>();
  function collect(value: unknown): void {
    if (typeof value === 'object' && value) Object.values(value).forEach(collect);
    if (typeof value !== 'string') return;
    // In "2e3w" or "2w" the name starts inside a word, so a word's endings count too.
    for (const word of value.match(WORDS) ?? [])
      for (const name of parameters.keys()) if (word.endsWith(name)) used.add(name);
  }
  collect(structure);
  for (const name of used) collect(parameters.get(name));
  return JSON.stringify([structure, [...parameters].filter(([name]) => used.has(name))]);
}
