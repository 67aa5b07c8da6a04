// The mesh, sets and isotropic sections of an Abaqus or CalculiX deck.
import { InputError } from '../../errors';
import type { MaterialEntry } from '../../model/schema';
import { linesOf } from '../common/lines';
import { Tally } from '../common/notes';
import { numberOf } from '../common/numbers';
import { addTo, checkCellCount, checkItemCount, decodeLoosely, solidMesh, type MeshCell, type RawMesh } from './raw';

interface Row {
  line: number;
  text: string;
}

interface Card {
  keyword: string;
  line: number;
  options: Map<string, string>;
  rows: Row[];
}

const PLANE = /^(?:CPS|CPE|DC2D|M3D|S|STRI)([34689])/;
const LINE = /^(?:T[23]D|DC1D)([23])|^B[23]([12])/;
/** Gmsh names a set after each of its entities. */
const MADE_UP = /^(Line|Surface)\d+$/;
const STRUCTURE = /^(HEADING|PREPRINT|(END )?(PART|ASSEMBLY|INSTANCE|STEP))$/;

const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

const cellsOf = ({ text }: Row): string[] => text.replace(/,$/, '').split(',').map(unquoted);

/** Each is given once its rows are complete. */
function* cardsOf(deck: string): Generator<Card> {
  let card: Card | undefined;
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
    const [keyword, ...options] = cellsOf({ line, text });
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

const numbersOf = (row: Row): number[] => cellsOf(row).map((cell) => (cell ? numberOf(cell, row.line) : 0));

/** Sets of numbers, whose names are the same in either case. */
class Sets {
  readonly members = new Map<string, number[]>();
  private readonly spellings = new Map<string, string>();
  private total = 0;

  nameOf(given: string): string {
    return (
      this.spellings.get(given.toUpperCase()) ?? this.spellings.get(given.toUpperCase().replace(/^.*\./, '')) ?? given
    );
  }

  add(given: string | undefined, member: number): void {
    if (!given) return;
    if (++this.total > 1e7)
      throw new InputError('The sets of the deck are too large; remove those that are not needed.');
    if (!this.spellings.has(given.toUpperCase())) this.spellings.set(given.toUpperCase(), given);
    addTo(this.members, this.nameOf(given), member);
  }

  /** A number, or the members of a set. */
  named(cell: string, line: number): number[] {
    return this.members.get(this.nameOf(cell))?.slice() ?? (cell ? [numberOf(cell, line)] : []);
  }

  read({ options, rows }: Card, name: string | undefined): void {
    for (const row of rows) {
      if (!options.has('GENERATE')) {
        for (const cell of cellsOf(row)) for (const member of this.named(cell, row.line)) this.add(name, member);
        continue;
      }
      const [first, last, step] = numbersOf(row);
      for (let member = first; name && member <= last; member += Math.max(1, step || 1)) this.add(name, member);
    }
  }
}

class InpReader {
  private readonly mesh: RawMesh = { nodes: new Map(), cells: [], lines: new Map(), nodeSets: new Map(), skipped: [] };
  private readonly cells = new Map<number, MeshCell>();
  private readonly bars = new Map<number, number[]>();
  private readonly nodeSets = new Sets();
  private readonly elementSets = new Sets();
  private readonly materials = new Map<string, MaterialEntry>();
  private readonly sections: NonNullable<RawMesh['sections']> = new Map();
  private readonly skipped = new Tally();
  private material: MaterialEntry = {};

  read(card: Card): void {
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
    else if (keyword === 'MATERIAL') this.materials.set(options.get('NAME') ?? '', (this.material = {}));
    else if (keyword === 'DENSITY') [this.material.density] = firstRow();
    else if (keyword === 'ELASTIC' && rows.length === 1 && /^ISO/i.test(options.get('TYPE') ?? 'ISO'))
      [this.material.E, this.material.nu = 0] = firstRow();
    else if (/^(SOLID|SHELL|MEMBRANE) SECTION$/.test(keyword)) {
      const section = { material: options.get('MATERIAL') ?? '', thickness: firstRow()[0] || 1 };
      this.sections.set(this.elementSets.nameOf(options.get('ELSET') ?? ''), section);
    } else if (!STRUCTURE.test(keyword) || (keyword === 'INSTANCE' && rows.length))
      this.skipped.add(`*${keyword.slice(0, 40)} cards`);
  }

  private node(row: Row, set?: string): void {
    const [tag, x = 0, y = 0, z = 0] = numbersOf(row);
    if (this.mesh.nodes.has(tag))
      throw new InputError(
        `Node ${tag} is defined again on line ${row.line}; save the deck without parts, or with only one.`,
      );
    this.mesh.nodes.set(tag, [x, y, z]);
    this.nodeSets.add(set, tag);
  }

  private elements({ options, rows, line }: Card): void {
    const type = (options.get('TYPE') ?? '').toUpperCase().slice(0, 40);
    if (/^D?[CF]3D|^SC\d/.test(type)) throw solidMesh(`${type} elements`);
    if (/^D?CAX/.test(type))
      throw new InputError(`The mesh is axisymmetric, with ${type} elements; Bracket takes plane meshes.`);
    const plane = PLANE.exec(type);
    const bar = LINE.exec(type);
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

  private surface(row: Row, options: Card['options']): void {
    const [set, face = ''] = cellsOf(row);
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
    const sets = [...this.elementSets.members].filter(([name]) => !name.startsWith('_') || sections.has(name));
    const meant = sets.filter(([name]) => !MADE_UP.test(name) || sections.has(name));
    for (const [name, members] of meant.length ? meant : sets) {
      for (const tag of new Set(members)) {
        this.cells.get(tag)?.groups.push(name);
        if (this.bars.has(tag)) addTo(mesh.lines, name, this.bars.get(tag) ?? []);
      }
    }
    // Gmsh gives each group as a node set too, and Abaqus gives the elements along an edge beside its nodes.
    const nodeSets = [...this.nodeSets.members].filter(([name]) => !mesh.lines.has(name));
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
