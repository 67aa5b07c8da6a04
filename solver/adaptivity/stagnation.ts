// Detects stagnation: refinement that no longer lowers the error, or lowers it only slowly.

/** The errors that remain after one pass. */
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
  // The error can stay constant for a few passes until a boundary layer is resolved, so the general rule waits for four
  // passes.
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
    const recent = earlier.slice(-passes);
    if (recent.length < passes || last.elements < growth * recent[0].elements) return false;
    if (recent.some(({ errors, isAtLimit }) => !errors.size || (onlyAtLimit && !isAtLimit))) return false;
    // An error may first rise, when a finer mesh resolves a narrow load. So a fall from any of the recent passes
    // counts.
    const hasFallen = ([name, error]: [string, number]): boolean =>
      recent.some(({ errors }) => error < fall * (errors.get(name) ?? 0));
    // An uncertainty goes up and down by chance, so it counts as falling only if it is below all its earlier values.
    const isNewMinimum = ([name, uncertainty]: [string, number]): boolean =>
      earlier.every(({ uncertainties }) => uncertainty < fall * (uncertainties?.get(name) ?? 0));
    return ![...last.errors].some(hasFallen) && ![...(last.uncertainties ?? [])].some(isNewMinimum);
  });
}
