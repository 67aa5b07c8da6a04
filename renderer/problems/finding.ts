import type { Place } from '../../app/errors';

/** One line in the list of problems. */
export interface Finding extends Place {
  severity: 'error' | 'missing' | 'warning' | 'note';
  message: string;
  /** Shows the cause to the user. It is needed only if `path` and `at` do not identify the cause. */
  show?(): void;
  /** Discards the text. Present if the finding is about text that a field has rejected. */
  discard?(): void;
  /** Turns the hole into a notch. Present if the finding is about a hole that lies across an edge. */
  keep?(): void;
}
