import { InputError } from '../../errors';
import type { MaterialEntry, Model } from '../../model/schema';
import { decodeText } from '../../model/text';
import { formatCount } from '../../result/format';
import type { Note } from '../common/notes';

/** A triangle or quadrilateral. */
export interface MeshCell {
  corners: number[];
  /** One for each side, from the first corner on; none at first order. */
  middles: number[];
  groups: string[];
}

/** A mesh as a file gives it. Nodes are known by the file's numbers. */
export interface RawMesh {
  nodes: Map<number, readonly [number, number, number]>;
  cells: MeshCell[];
  /** Each group's runs of nodes. A side belongs to it if both its ends are in one run. */
  lines: Map<string, number[][]>;
  /** Such a group takes boundary sides only, or else single points. */
  nodeSets: Map<string, number[]>;
  physics?: Model['physics'];
  materials?: Map<string, MaterialEntry>;
  sections?: Map<string, { material: string; thickness?: number }>;
  skipped: Note[];
}

const MOST_CELLS = 200_000;

export function checkCellCount(count: number): void {
  if (count > MOST_CELLS)
    throw new InputError(
      `The mesh has more than ${formatCount(MOST_CELLS)} elements; import a coarser one, which Bracket refines.`,
    );
}

/** Nodes, lines of a deck, or elements of any kind: enough for the most cells at second order. */
const MOST_ITEMS = 6 * MOST_CELLS;

export function checkItemCount(count: number): void {
  if (count > MOST_ITEMS)
    throw new InputError(
      `The file lists more than ${formatCount(MOST_ITEMS)} nodes or elements; import a coarser mesh, which Bracket refines.`,
    );
}

export const solidMesh = (kind: string): InputError =>
  new InputError(`This is a 3D mesh, with ${kind}; Bracket takes plane meshes of triangles and quadrilaterals.`);

export function addTo<T>(lists: Map<string, T[]>, name: string, item: T): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}

/** Names may be in any old code page, and only they are affected. */
export function decodeLoosely(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
