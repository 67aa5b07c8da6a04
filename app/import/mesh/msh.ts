// Gmsh's formats 2.2 and 4.1, as text or binary.
import { InputError } from '../../errors';
import { Cursor } from './cursor';
import { addTo, checkCellCount, checkItemCount, decodeLoosely, solidMesh, type Cell, type RawMesh } from './raw';

/** By Gmsh's type: the dimension, the corners and all the nodes. */
const TYPES: Partial<Record<number, readonly [number, number, number]>> = {
  15: [0, 1, 1],
  1: [1, 2, 2],
  8: [1, 2, 3],
  2: [2, 3, 3],
  9: [2, 3, 6],
  3: [2, 4, 4],
  16: [2, 4, 8],
  10: [2, 4, 9],
};
const SOLIDS = Object.entries({
  tetrahedra: [4, 11, 29],
  hexahedra: [5, 12, 17],
  prisms: [6, 13, 18],
  pyramids: [7, 14, 19],
});
const KINDS = ['point', 'curve', 'surface'];

function typeOf(type: number): readonly [number, number, number] {
  const [solid] = SOLIDS.find(([, types]) => types.includes(type)) ?? [];
  if (solid) throw solidMesh(solid);
  const known = TYPES[type];
  if (known) return known;
  throw new InputError(`The mesh has elements of Gmsh's type ${type}; mesh it in 2D, at first or second order.`);
}

class MshReader {
  readonly mesh: RawMesh = { nodes: new Map(), cells: [], lines: new Map(), nodeSets: new Map(), skipped: [] };
  private readonly names = new Map<string, string>();
  private readonly physicals = new Map<string, number[]>();
  private readonly elements: { type: number; nodes: number[]; groups: number[] }[] = [];
  private isOld = false;

  constructor(private readonly cursor: Cursor) {}

  read(): RawMesh {
    const { cursor } = this;
    const sections: Partial<Record<string, () => void>> = {
      $MeshFormat: () => this.format(),
      $PhysicalNames: () => cursor.times(cursor.countLine(), () => this.physicalName()),
      $Entities: () => this.entities(),
      $Nodes: () => (this.isOld ? this.oldNodes() : this.blocks(() => this.nodeBlock())),
      $Elements: () => (this.isOld ? this.oldElements() : this.blocks(() => this.elementBlock())),
    };
    for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
      if (!line.startsWith('$')) continue;
      sections[line]?.();
      cursor.skipTo(`$End${line.slice(1)}`);
    }
    this.group();
    return this.mesh;
  }

  private format(): void {
    const [version = '', kind, sizeBytes] = this.cursor.line()?.split(/\s+/) ?? [];
    this.isOld = /^2(\.|$)/.test(version);
    if (!this.isOld && version !== '4.1')
      throw new InputError(`The mesh is in Gmsh's format ${version.slice(0, 10)}; save it as version 2.2 or 4.1.`);
    if (kind !== '1') return;
    this.cursor.binary = { isLittle: true, sizeBytes: Number(sizeBytes) };
    this.cursor.binary.isLittle = this.cursor.int() === 1;
  }

  private physicalName(): void {
    const [, dimension, tag, name] = /^(\d+)\s+(\d+)\s+"?(.*?)"?$/.exec(this.cursor.line() ?? '') ?? [];
    if (name) this.names.set(`${dimension} ${tag}`, name);
  }

  private entities(): void {
    const { cursor } = this;
    cursor
      .times(4, () => cursor.size())
      .forEach((count, dimension) =>
        cursor.times(count, () => {
          const tag = cursor.int();
          cursor.times(dimension ? 6 : 3, () => cursor.real());
          this.physicals.set(
            `${dimension} ${tag}`,
            cursor.times(cursor.size(), () => Math.abs(cursor.int())),
          );
          if (dimension) cursor.times(cursor.size(), () => cursor.int());
        }),
      );
  }

  private node(tag: number): void {
    checkItemCount(this.mesh.nodes.size);
    this.mesh.nodes.set(tag, [this.cursor.real(), this.cursor.real(), this.cursor.real()]);
  }

  private oldNodes(): void {
    this.cursor.times(this.cursor.countLine(), () => this.node(this.cursor.int()));
  }

  private oldElements(): void {
    const { cursor } = this;
    const element = (type: number, tagCount: number): void => {
      const [group] = cursor.times(tagCount, () => cursor.int());
      checkItemCount(this.elements.length);
      this.elements.push({
        type,
        nodes: cursor.times(typeOf(type)[2], () => cursor.int()),
        groups: group ? [group] : [],
      });
    };
    for (const count = cursor.countLine(); this.elements.length < count;) {
      const [first, second, tagCount] = cursor.times(3, () => cursor.int());
      if (cursor.binary) cursor.times(second, () => (cursor.int(), element(first, tagCount)));
      else element(second, tagCount);
    }
  }

  private blocks(read: () => void): void {
    const [count] = this.cursor.times(4, () => this.cursor.size());
    this.cursor.times(count, read);
  }

  private nodeBlock(): void {
    const { cursor } = this;
    const [dimension, , isParametric] = cursor.times(3, () => cursor.int());
    for (const tag of cursor.times(cursor.size(), () => cursor.size())) {
      this.node(tag);
      if (isParametric) cursor.times(dimension, () => cursor.real());
    }
  }

  private elementBlock(): void {
    const { cursor } = this;
    const [dimension, entity, type] = cursor.times(3, () => cursor.int());
    const groups = this.physicals.get(`${dimension} ${entity}`) ?? [];
    cursor.times(cursor.size(), () => {
      const [, ...nodes] = cursor.times(1 + typeOf(type)[2], () => cursor.size());
      checkItemCount(this.elements.push({ type, nodes, groups }));
    });
  }

  /** Format 2.2 repeats an element for each of its groups. */
  private group(): void {
    const cells = new Map<string, Cell>();
    for (const { type, nodes, groups } of this.elements) {
      const [dimension, count] = typeOf(type);
      const names = groups.map((tag) => this.names.get(`${dimension} ${tag}`) ?? `${KINDS[dimension]} ${tag}`);
      const corners = nodes.slice(0, count);
      if (dimension === 0) for (const name of names) addTo(this.mesh.nodeSets, name, nodes[0]);
      if (dimension === 1) for (const name of names) addTo(this.mesh.lines, name, corners);
      if (dimension < 2) continue;
      const known = cells.get(String(corners))?.groups ?? [];
      cells.set(String(corners), { corners, middles: nodes.slice(count, 2 * count), groups: [...known, ...names] });
      checkCellCount(cells.size);
    }
    this.mesh.cells = [...cells.values()];
  }
}

export function readMsh(bytes: Uint8Array): RawMesh {
  const start = new TextDecoder().decode(bytes.subarray(0, 4000));
  const isBinary = /\$MeshFormat\s+\S+ 1 /.test(start);
  const text = isBinary ? start : decodeLoosely(bytes).replace(/\r\n?/g, '\n');
  if (!text.includes('$MeshFormat'))
    throw new InputError('This is not a Gmsh mesh, as it lacks $MeshFormat; save it from Gmsh as version 2.2 or 4.1.');
  return new MshReader(new Cursor(isBinary ? bytes : new TextEncoder().encode(text))).read();
}
