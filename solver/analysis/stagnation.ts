// Tells refinement that has stopped gaining from refinement that gains slowly.

/** What one pass reached. */
export interface Attainment {
  elements: number;
  /** Each error or width that is still above the tolerance, by name. */
  errors: ReadonlyMap<string, number>;
}

/**
 * A run is over when, in so many passes that multiplied the elements by `growth`, no error has fallen to `fall` of what
 * it was. The first rule outlasts the plateau before a boundary layer is resolved. The second spares large meshes when
 * nothing moves at all.
 */
const RULES = [
  { passes: 4, growth: 1, fall: 0.9 },
  { passes: 2, growth: 4, fall: 0.99 },
];

/** Whether the last of these passes ends a run without gain. One error that still falls is reason enough to go on. */
export function hasStagnated(history: readonly Attainment[]): boolean {
  const last = history[history.length - 1];
  const gainsOn = ({ errors }: Attainment, fall: number): boolean =>
    [...last.errors].some(([name, error]) => error < fall * (errors.get(name) ?? 0));
  return RULES.some(({ passes, growth, fall }) => {
    // An error may first rise, as a finer mesh finds a narrow load, so every pass of the run is compared.
    const before = history.slice(-1 - passes, -1);
    return (
      before.length === passes &&
      last.elements >= growth * before[0].elements &&
      before.every((pass) => pass.errors.size > 0 && !gainsOn(pass, fall))
    );
  });
}
