import { InputError } from '../../errors';
import { formatCount } from '../../format';
import { decodeText } from '../../model/text';
import type { MaterialEntry, Model } from '../../problem/schema';
import type { ImportNote } from '../common/notes';

/** A triangle or quadrilateral. */
export interface MeshCell {
  corners: number[];
  /** The mid-side node of each side, starting at the first corner. The list is empty for a first-order cell. */
  middles: number[];
  groups: string[];
}

/** A mesh as it is read from a file. Nodes are identified by the file's own numbers, called tags. */
export interface RawMesh {
  nodes: Map<number, readonly [number, number, number]>;
  cells: MeshCell[];
  /**
   * The line elements of each group, as lists of nodes. A line element names the side between its first and last node.
   */
  lines: Map<string, number[][]>;
  /** The node sets. A set names the boundary sides between its nodes or, if there are none, single points. */
  nodeSets: Map<string, number[]>;
  physics?: Model['physics'];
  materials?: Map<string, MaterialEntry>;
  sections?: Map<string, { material: string; thickness?: number }>;
  skipped: ImportNote[];
}

/**
 * The maximum number of cells. The mesh is stored in the model, and a much larger mesh would make the model too large
 * to open.
 */
const MAX_CELLS = 200_000;

export function checkCellCount(count: number): void {
  if (count > MAX_CELLS)
    throw new InputError(
      `The mesh has more than ${formatCount(MAX_CELLS)} elements; import a coarser one, which Bracket refines.`,
    );
}

/**
 * The maximum number of nodes, of lines in a deck, and of elements of all kinds. It is large enough for a second-order
 * mesh of `MAX_CELLS` cells.
 */
const MAX_ITEMS = 6 * MAX_CELLS;

export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS)
    throw new InputError(
      `The file lists more than ${formatCount(MAX_ITEMS)} nodes or elements; import a coarser mesh, which Bracket refines.`,
    );
}

export const solidMesh = (kind: string): InputError =>
  new InputError(`This is a 3D mesh, with ${kind}; Bracket takes plane meshes of triangles and quadrilaterals.`);

export function addTo<T>(lists: Map<string, T[]>, name: string, item: T): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}

/**
 * Decodes text as Unicode or, if that fails, as Windows-1252. A wrong guess affects only names, since the numbers are
 * ASCII.
 */
export function decodeLoosely(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
