import { formatPoint } from '../../format';
import type { Point } from '../../geometry/vector';
import type { Model } from '../../problem/schema';

/** A report of one kind of thing that an import repaired or left out. */
export interface ImportNote {
  what: string;
  count: number;
  /** The first few places where it occurred. */
  at: Point[];
}

/** The maximum number of places in a note. It keeps the report short for a drawing with thousands of faults. */
const MAX_PLACES = 50;

/** Collects notes, and counts how often each kind occurs. */
export class NoteCollector {
  private readonly byKind = new Map<string, ImportNote>();

  add(what: string, at?: Point, count = 1): void {
    if (count <= 0) return;
    const note = this.byKind.get(what) ?? { what, count: 0, at: [] };
    note.count += count;
    if (at && note.at.length < MAX_PLACES) note.at.push(at);
    this.byKind.set(what, note);
  }

  get notes(): ImportNote[] {
    return [...this.byKind.values()];
  }
}

export const describeNote = ({ what, count, at }: ImportNote): string =>
  `${what}: ${count}${at.length ? `, ${count > 1 ? 'the first ' : ''}at ${formatPoint(at[0])}` : ''}`;

/** A model that was made from another program's file, with the report of the import. */
export interface Imported {
  model: Model;
  healed: ImportNote[];
  skipped: ImportNote[];
  /** What the user should check before trusting the model. */
  warnings: string[];
  openEnds: Point[];
  /** Why the model is not yet a valid part, if it is not. The model can still be opened and repaired. */
  failure?: string;
}
