// Parses Gmsh's .msh formats 2.2 and 4.1, as text or binary. The importer and the Gmsh mesher both read through this.
import { InputError } from '../../errors';
import { Cursor } from './cursor';
import { decodeLoosely, solidMesh, type RawMesh } from './raw';

export interface MshElementType {
  dimension: number;
  cornerCount: number;
  nodeCount: number;
}

export interface MshElement {
  type: MshElementType;
  /** The tag of the point, curve or surface of the geometry that the element lies on. */
  entity: number;
  /** The tags of the element's nodes, corners first. */
  nodes: number[];
  /** The tags of the element's physical groups. Format 2.2 lists an element again for each further group. */
  groups: readonly number[];
}

export interface MshFile {
  nodes: RawMesh['nodes'];
  elements: MshElement[];
  /** The names of the physical groups, by `tagKey`. */
  groupNames: Map<string, string>;
}

/** Gmsh numbers its entities and its physical groups separately in each dimension. */
export const tagKey = (dimension: number, tag: number): string => `${dimension} ${tag}`;

/** The points, lines, triangles and quadrilaterals of first and second order, by Gmsh's type number. */
const ELEMENT_TYPES: Partial<Record<number, MshElementType>> = {
  15: { dimension: 0, cornerCount: 1, nodeCount: 1 },
  1: { dimension: 1, cornerCount: 2, nodeCount: 2 },
  8: { dimension: 1, cornerCount: 2, nodeCount: 3 },
  2: { dimension: 2, cornerCount: 3, nodeCount: 3 },
  9: { dimension: 2, cornerCount: 3, nodeCount: 6 },
  3: { dimension: 2, cornerCount: 4, nodeCount: 4 },
  16: { dimension: 2, cornerCount: 4, nodeCount: 8 },
  10: { dimension: 2, cornerCount: 4, nodeCount: 9 },
};
const SOLID_TYPES = Object.entries({
  tetrahedra: [4, 11, 29],
  hexahedra: [5, 12, 17],
  prisms: [6, 13, 18],
  pyramids: [7, 14, 19],
});
/** The format is looked for in this many bytes at the start of the file, which allows for comments before it. */
const HEADER_BYTES = 4000;

function elementType(typeNumber: number): MshElementType {
  const known = ELEMENT_TYPES[typeNumber];
  if (known) return known;
  const [solid] = SOLID_TYPES.find(([, numbers]) => numbers.includes(typeNumber)) ?? [];
  if (solid) throw solidMesh(solid);
  throw new InputError(`The mesh has elements of Gmsh's type ${typeNumber}; mesh it in 2D, at first or second order.`);
}

class MshParser {
  private readonly file: MshFile = { nodes: new Map(), elements: [], groupNames: new Map() };
  private readonly groupsOfEntity = new Map<string, number[]>();
  private isVersion2 = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly checkCount: (count: number) => void,
  ) {}

  parse(): MshFile {
    const { cursor } = this;
    const sections: Partial<Record<string, () => void>> = {
      $MeshFormat: () => this.format(),
      $PhysicalNames: () => cursor.repeat(cursor.countLine(), () => this.physicalName()),
      $Entities: () => this.entities(),
      $Nodes: () => (this.isVersion2 ? this.nodeList() : this.blocks(() => this.nodeBlock())),
      $Elements: () => (this.isVersion2 ? this.elementList() : this.blocks(() => this.elementBlock())),
    };
    for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
      if (!line.startsWith('$')) continue;
      sections[line]?.();
      cursor.skipTo(`$End${line.slice(1)}`);
    }
    return this.file;
  }

  private format(): void {
    const [version = '', fileType, sizeBytes] = this.cursor.line()?.split(/\s+/) ?? [];
    this.isVersion2 = /^2(\.|$)/.test(version);
    if (!this.isVersion2 && version !== '4.1')
      throw new InputError(`The mesh is in Gmsh's format ${version.slice(0, 10)}; save it as version 2.2 or 4.1.`);
    if (fileType !== '1') return;
    // A binary file continues with the integer 1, which shows its byte order.
    this.cursor.binary = { isLittleEndian: true, sizeBytes: Number(sizeBytes) };
    this.cursor.binary.isLittleEndian = this.cursor.int() === 1;
  }

  private physicalName(): void {
    const [, dimension, tag, name] = /^(\d+)\s+(\d+)\s+"?(.*?)"?$/.exec(this.cursor.line() ?? '') ?? [];
    if (name) this.file.groupNames.set(tagKey(Number(dimension), Number(tag)), name);
  }

  /** Each entity lists its tag, its position or bounding box, its physical groups, and the entities that bound it. */
  private entities(): void {
    const { cursor } = this;
    for (const [dimension, count] of cursor.sizes(4).entries()) {
      cursor.repeat(count, () => {
        const tag = cursor.int();
        cursor.repeat(dimension ? 6 : 3, () => cursor.real());
        this.groupsOfEntity.set(tagKey(dimension, tag), cursor.ints(cursor.size()).map(Math.abs));
        if (dimension) cursor.ints(cursor.size());
      });
    }
  }

  private node(tag: number): void {
    this.checkCount(this.file.nodes.size);
    this.file.nodes.set(tag, [this.cursor.real(), this.cursor.real(), this.cursor.real()]);
  }

  private addElement(element: MshElement): void {
    this.file.elements.push(element);
    this.checkCount(this.file.elements.length);
  }

  /** The nodes of format 2.2. */
  private nodeList(): void {
    this.cursor.repeat(this.cursor.countLine(), () => this.node(this.cursor.int()));
  }

  /**
   * The elements of format 2.2. In a text file each element has its own header. In a binary file, consecutive elements
   * can share one header.
   */
  private elementList(): void {
    const { cursor } = this;
    const readElement = (typeNumber: number, tagCount: number): void => {
      const [group, entity = 0] = cursor.ints(tagCount);
      const type = elementType(typeNumber);
      this.addElement({ type, entity, nodes: cursor.ints(type.nodeCount), groups: group ? [group] : [] });
    };
    const count = cursor.countLine();
    while (this.file.elements.length < count) {
      if (cursor.binary) {
        const [typeNumber, runLength, tagCount] = cursor.ints(3);
        cursor.repeat(runLength, () => {
          cursor.int(); // The element's own tag is not needed.
          readElement(typeNumber, tagCount);
        });
      } else {
        const [, typeNumber, tagCount] = cursor.ints(3);
        readElement(typeNumber, tagCount);
      }
    }
  }

  /** Format 4.1 lists its nodes and its elements in blocks, each of which belongs to one entity. */
  private blocks(readBlock: () => void): void {
    const [count] = this.cursor.sizes(4);
    this.cursor.repeat(count, readBlock);
  }

  private nodeBlock(): void {
    const { cursor } = this;
    const [dimension, , isParametric] = cursor.ints(3);
    for (const tag of cursor.sizes(cursor.size())) {
      this.node(tag);
      if (isParametric) cursor.repeat(dimension, () => cursor.real());
    }
  }

  private elementBlock(): void {
    const { cursor } = this;
    const [dimension, entity, typeNumber] = cursor.ints(3);
    const groups = this.groupsOfEntity.get(tagKey(dimension, entity)) ?? [];
    cursor.repeat(cursor.size(), () => {
      const type = elementType(typeNumber);
      cursor.size(); // The element's own tag is not needed.
      this.addElement({ type, entity, nodes: cursor.sizes(type.nodeCount), groups });
    });
  }
}

/** `checkCount` is called with each count of nodes or elements, and may throw to refuse a file that is too large. */
export function parseMsh(bytes: Uint8Array, checkCount: (count: number) => void = () => {}): MshFile {
  const header = new TextDecoder().decode(bytes.subarray(0, HEADER_BYTES));
  const isBinary = /\$MeshFormat\s+\S+ 1 /.test(header);
  const text = isBinary ? header : decodeLoosely(bytes).replace(/\r\n?/g, '\n');
  if (!text.includes('$MeshFormat'))
    throw new InputError('This is not a Gmsh mesh, as it lacks $MeshFormat; save it from Gmsh as version 2.2 or 4.1.');
  const cursor = new Cursor(isBinary ? bytes : new TextEncoder().encode(text), checkCount);
  return new MshParser(cursor, checkCount).parse();
}
