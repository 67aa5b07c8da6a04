// Tells refinement that has stopped gaining from refinement that gains slowly.

/** What one pass reached. */
export interface Attainment {
  elements: number;
  /** Each error or width that is still above the tolerance, by name. */
  errors: ReadonlyMap<string, number>;
  /** The same for the uncertainties of estimates. */
  uncertainties?: ReadonlyMap<string, number>;
  /** Whether the largest error lies among elements that cannot be made any smaller. */
  isAtLimit?: boolean;
}

/** A run is over when, in so many passes that multiplied the elements by `growth`, nothing fell to `fall` of what it was. */
const RULES = [
  // This many passes outlast the plateau before a boundary layer is resolved.
  { passes: 4, growth: 1, fall: 0.9, onlyAtLimit: false },
  // Large meshes are spared when nothing moves at all.
  { passes: 2, growth: 4, fall: 0.99, onlyAtLimit: false },
  // An unresolved singularity pollutes the elements round it, and refining those does not help.
  { passes: 1, growth: 1.5, fall: 0.95, onlyAtLimit: true },
];

/** Whether the last of these passes ends a run without gain. One quantity that still gains is reason enough to go on. */
export function hasStagnated(history: readonly Attainment[]): boolean {
  const earlier = history.slice(0, -1);
  const last = history[history.length - 1];
  return RULES.some(({ passes, growth, fall, onlyAtLimit }) => {
    const run = earlier.slice(-passes);
    if (run.length < passes || last.elements < growth * run[0].elements) return false;
    if (run.some(({ errors, isAtLimit }) => !errors.size || (onlyAtLimit && !isAtLimit))) return false;
    // An error may first rise, as a finer mesh finds a narrow load, so a fall from any pass of the run counts.
    const hasFallen = ([name, error]: [string, number]): boolean =>
      run.some(({ errors }) => error < fall * (errors.get(name) ?? 0));
    // An uncertainty goes up and down by chance, so only a new low counts.
    const isNewLow = ([name, uncertainty]: [string, number]): boolean =>
      earlier.every(({ uncertainties }) => uncertainty < fall * (uncertainties?.get(name) ?? 0));
    return ![...last.errors].some(hasFallen) && ![...(last.uncertainties ?? [])].some(isNewLow);
  });
}
