import type { Point } from '../../geometry/vector';
import type { Model } from '../../model/schema';
import { formatPoint } from '../../result/format';

/** One kind of thing that an import mended or left out. */
export interface Note {
  what: string;
  count: number;
  /** The first few places. */
  at: Point[];
}

const MOST_PLACES = 50;

export class Tally {
  private readonly byKind = new Map<string, Note>();

  add(what: string, at?: Point, count = 1): void {
    if (count <= 0) return;
    const note = this.byKind.get(what) ?? { what, count: 0, at: [] };
    note.count += count;
    if (at && note.at.length < MOST_PLACES) note.at.push(at);
    this.byKind.set(what, note);
  }

  get notes(): Note[] {
    return [...this.byKind.values()];
  }
}

export const describeNote = ({ what, count, at }: Note): string =>
  `${what}: ${count}${at.length ? `, ${count > 1 ? 'the first ' : ''}at ${formatPoint(at[0])}` : ''}`;

/** A model made of another program's file. */
export interface Imported {
  model: Model;
  healed: Note[];
  skipped: Note[];
  /** What the user should look at before trusting it. */
  warnings: string[];
  openEnds: Point[];
  /** Why the model is not yet the part that was meant. It can still be opened and mended. */
  failure?: string;
}
