// Reads the mesh, the sets and the isotropic sections of an Abaqus or CalculiX input deck.
import { InputError } from '../../errors';
import type { MaterialEntry } from '../../problem/schema';
import { linesOf } from '../common/lines';
import { NoteCollector } from '../common/notes';
import { numberOf, shortened } from '../common/numbers';
import { addTo, checkCellCount, checkItemCount, decodeLoosely, solidMesh, type MeshCell, type RawMesh } from './raw';

interface DataLine {
  line: number;
  text: string;
}

interface KeywordBlock {
  keyword: string;
  line: number;
  options: Map<string, string>;
  rows: DataLine[];
}

const PLANE_ELEMENT = /^(?:CPS|CPE|DC2D|M3D|S|STRI)([34689])/;
const LINE_ELEMENT = /^(?:T[23]D|DC1D)([23])|^B[23]([12])/;
/** Gmsh writes a set with such a name for each of its entities. These sets are used only if the deck has no others. */
const GENERATED_SET_NAME = /^(Line|Surface)\d+$/;
/** Keywords that only organise the deck. They are ignored without a note. */
const ORGANISING_KEYWORD = /^(HEADING|PREPRINT|(END )?(PART|ASSEMBLY|INSTANCE|STEP))$/;
/**
 * The maximum total number of entries in sets. One GENERATE line can describe a set of any size, which could exhaust
 * the memory.
 */
const MAX_SET_ENTRIES = 1e7;

const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

const fieldsOf = ({ text }: DataLine): string[] => text.replace(/,$/, '').split(',').map(unquoted);

/** Yields each keyword with its data lines, once all of those lines have been read. */
function* cardsOf(deck: string): Generator<KeywordBlock> {
  let card: KeywordBlock | undefined;
  let line = 0;
  let count = 0;
  for (const whole of linesOf(deck)) {
    const text = whole.trim();
    line++;
    if (!text || text.startsWith('**')) continue;
    checkItemCount(++count);
    if (!text.startsWith('*')) {
      card?.rows.push({ line, text });
      continue;
    }
    if (card) yield card;
    const [keyword, ...options] = fieldsOf({ line, text });
    const pairs = options.map((option) => option.split('='));
    card = {
      keyword: keyword.slice(1).trim().toUpperCase(),
      line,
      options: new Map(pairs.map(([key, value = '']) => [key.trim().toUpperCase(), unquoted(value)])),
      rows: [],
    };
  }
  if (card) yield card;
}

const numbersOf = (row: DataLine): number[] => fieldsOf(row).map((field) => (field ? numberOf(field, row.line) : 0));

/** Sets of node or element tags. Their names are not case-sensitive, and keep the spelling that was seen first. */
class NamedSets {
  readonly tagsOfSet = new Map<string, number[]>();
  private readonly spellings = new Map<string, string>();
  private total = 0;

  nameOf(name: string): string {
    return (
      this.spellings.get(name.toUpperCase()) ?? this.spellings.get(name.toUpperCase().replace(/^.*\./, '')) ?? name
    );
  }

  add(name: string | undefined, tag: number): void {
    if (!name) return;
    if (++this.total > MAX_SET_ENTRIES)
      throw new InputError('The sets of the deck are too large; remove those that are not needed.');
    if (!this.spellings.has(name.toUpperCase())) this.spellings.set(name.toUpperCase(), name);
    addTo(this.tagsOfSet, this.nameOf(name), tag);
  }

  /** Returns the tags that a field stands for: those of the set that it names, or else the one number in it. */
  named(field: string, line: number): number[] {
    return this.tagsOfSet.get(this.nameOf(field))?.slice() ?? (field ? [numberOf(field, line)] : []);
  }

  read({ options, rows }: KeywordBlock, name: string | undefined): void {
    for (const row of rows) {
      if (!options.has('GENERATE')) {
        for (const field of fieldsOf(row)) for (const tag of this.named(field, row.line)) this.add(name, tag);
        continue;
      }
      const [first, last, step] = numbersOf(row);
      for (let tag = first; name && tag <= last; tag += Math.max(1, step || 1)) this.add(name, tag);
    }
  }
}

class InpReader {
  private readonly mesh: RawMesh = { nodes: new Map(), cells: [], lines: new Map(), nodeSets: new Map(), skipped: [] };
  private readonly cells = new Map<number, MeshCell>();
  private readonly bars = new Map<number, number[]>();
  private readonly nodeSets = new NamedSets();
  private readonly elementSets = new NamedSets();
  private readonly materials = new Map<string, MaterialEntry>();
  private readonly sections: NonNullable<RawMesh['sections']> = new Map();
  private readonly skipped = new NoteCollector();
  private material: MaterialEntry = {};

  read(card: KeywordBlock): void {
    const { keyword, options, rows, line } = card;
    const firstRow = (): number[] => (rows.length ? numbersOf(rows[0]) : []);
    if (keyword === 'INCLUDE' || options.has('INPUT'))
      throw new InputError(
        `Line ${line} takes in another file; import the file that holds the mesh, or paste it in there.`,
      );
    if (keyword === 'NODE') rows.forEach((row) => this.node(row, options.get('NSET')));
    else if (keyword === 'ELEMENT') this.elements(card);
    else if (keyword === 'NSET') this.nodeSets.read(card, options.get('NSET'));
    else if (keyword === 'ELSET') this.elementSets.read(card, options.get('ELSET'));
    else if (keyword === 'SURFACE') rows.forEach((row) => this.surface(row, options));
    else if (keyword === 'MATERIAL') this.startMaterial(options.get('NAME') ?? '');
    else if (keyword === 'DENSITY') this.material.density = firstRow()[0];
    else if (keyword === 'ELASTIC' && rows.length === 1 && /^ISO/i.test(options.get('TYPE') ?? 'ISO'))
      this.elastic(firstRow());
    else if (/^(SOLID|SHELL|MEMBRANE) SECTION$/.test(keyword)) {
      const section = { material: options.get('MATERIAL') ?? '', thickness: firstRow()[0] || 1 };
      this.sections.set(this.elementSets.nameOf(options.get('ELSET') ?? ''), section);
    } else if (!ORGANISING_KEYWORD.test(keyword) || (keyword === 'INSTANCE' && rows.length))
      this.skipped.add(`*${shortened(keyword)} cards`);
  }

  private startMaterial(name: string): void {
    this.material = {};
    this.materials.set(name, this.material);
  }

  private elastic([E, nu = 0]: number[]): void {
    this.material.E = E;
    this.material.nu = nu;
  }

  private node(row: DataLine, set?: string): void {
    const [tag, x = 0, y = 0, z = 0] = numbersOf(row);
    if (this.mesh.nodes.has(tag))
      throw new InputError(
        `Node ${tag} is defined again on line ${row.line}; save the deck without parts, or with only one.`,
      );
    this.mesh.nodes.set(tag, [x, y, z]);
    this.nodeSets.add(set, tag);
  }

  private elements({ options, rows, line }: KeywordBlock): void {
    const type = shortened((options.get('TYPE') ?? '').toUpperCase());
    if (/^D?[CF]3D|^SC\d/.test(type)) throw solidMesh(`${type} elements`);
    if (/^D?CAX/.test(type))
      throw new InputError(`The mesh is axisymmetric, with ${type} elements; Bracket takes plane meshes.`);
    const plane = PLANE_ELEMENT.exec(type);
    const bar = LINE_ELEMENT.exec(type);
    if (!plane && !bar) return this.skipped.add(`${type} elements`, undefined, rows.length);
    const count = Number(plane?.[1] ?? bar?.[1] ?? Number(bar?.[2]) + 1);
    const numbers: number[] = [];
    for (const row of rows) {
      for (const number of numbersOf(row)) numbers.push(number);
      checkCellCount(numbers.length / (count + 1));
    }
    if (numbers.length % (count + 1))
      throw new InputError(`The ${type} elements after line ${line} do not all have ${count} nodes; correct them.`);
    if (type.startsWith('CPE')) this.mesh.physics = 'plane-strain';
    const sides = count === 3 || count === 6 ? 3 : 4;
    for (let at = 0; at < numbers.length; at += count + 1) {
      const [tag, ...nodes] = numbers.slice(at, at + count + 1);
      if (plane)
        this.cells.set(tag, { corners: nodes.slice(0, sides), middles: nodes.slice(sides, 2 * sides), groups: [] });
      else this.bars.set(tag, nodes);
      this.elementSets.add(options.get('ELSET'), tag);
      checkCellCount(this.cells.size);
    }
  }

  private surface(row: DataLine, options: KeywordBlock['options']): void {
    const [set, face = ''] = fieldsOf(row);
    const { line } = row;
    const name = options.get('NAME');
    if (options.get('TYPE')?.toUpperCase() === 'NODE')
      return this.nodeSets.named(set, line).forEach((node) => this.nodeSets.add(name, node));
    const side = Number(/^S([1-4])$/i.exec(face)?.[1]);
    for (const tag of name && side ? this.elementSets.named(set, line) : []) {
      const { corners = [] } = this.cells.get(tag) ?? {};
      addTo(this.mesh.lines, name ?? '', [corners[side - 1], corners[side % corners.length]]);
    }
  }

  finish(): RawMesh {
    const { mesh, sections, materials } = this;
    const sets = [...this.elementSets.tagsOfSet].filter(([name]) => !name.startsWith('_') || sections.has(name));
    const userSets = sets.filter(([name]) => !GENERATED_SET_NAME.test(name) || sections.has(name));
    for (const [name, tags] of userSets.length ? userSets : sets) {
      for (const tag of new Set(tags)) {
        this.cells.get(tag)?.groups.push(name);
        if (this.bars.has(tag)) addTo(mesh.lines, name, this.bars.get(tag) ?? []);
      }
    }
    // A node set is dropped if line elements have the same name. Gmsh writes each group in both forms, and Abaqus does
    // the same for an edge.
    const nodeSets = [...this.nodeSets.tagsOfSet].filter(([name]) => !mesh.lines.has(name));
    return {
      ...mesh,
      cells: [...this.cells.values()],
      nodeSets: new Map(nodeSets),
      materials,
      sections,
      skipped: this.skipped.notes,
    };
  }
}

export function readInp(bytes: Uint8Array): RawMesh {
  const reader = new InpReader();
  for (const card of cardsOf(decodeLoosely(bytes))) reader.read(card);
  return reader.finish();
}
