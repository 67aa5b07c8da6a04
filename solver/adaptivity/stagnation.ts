// Decides whether refinement has stopped lowering the error, or only lowers it slowly.

/** The errors that one pass has left. */
export interface PassErrors {
  elements: number;
  /** Each error or width that is still above the tolerance, by name. */
  errors: ReadonlyMap<string, number>;
  /** Each uncertainty of an estimate that is still above the tolerance, by name. */
  uncertainties?: ReadonlyMap<string, number>;
  /** Whether the largest error lies among elements that cannot be made any smaller. */
  isAtLimit?: boolean;
}

/**
 * Refinement has stagnated if one of these rules applies. A rule applies if the last `passes` passes multiplied the
 * number of elements by at least `growth`, and no error fell below `fall` times its earlier value.
 */
const RULES = [
  // The error can stay level for a few passes until a boundary layer is resolved, so the general rule waits for four.
  { passes: 4, growth: 1, fall: 0.9, onlyAtLimit: false },
  // If the mesh grows fast and the error does not change at all, more passes would only be expensive.
  { passes: 2, growth: 4, fall: 0.99, onlyAtLimit: false },
  // If the elements at a singularity cannot be smaller, its error pollutes their neighbours however fine those are.
  { passes: 1, growth: 1.5, fall: 0.95, onlyAtLimit: true },
];

/** Refinement goes on as long as any one error or uncertainty still falls. */
export function hasStagnated(history: readonly PassErrors[]): boolean {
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
