// A DXF file is a list of tags. Each tag has a group code on one line and a value on the next, and code 0 starts a
// record. No library is used, because each parser on npm loses spline weights, fit points, extrusion directions or code
// pages.
import { InputError } from '../../errors';
import { formatCount } from '../../format';
import type { Point } from '../../geometry/vector';
import { decodeText } from '../../model/text';
import { linesOf } from '../common/lines';
import { numberOf } from '../common/numbers';

export class DxfRecord {
  readonly tags: { code: number; value: string }[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  text(code: number, otherwise = ''): string {
    return this.tags.find((tag) => tag.code === code)?.value ?? otherwise;
  }

  numberAt(index: number): number {
    return numberOf(this.tags[index].value, this.line + 2 * index + 2);
  }

  numbers(code: number): number[] {
    return this.tags.flatMap((tag, index) => (tag.code === code ? [this.numberAt(index)] : []));
  }

  number(code: number, otherwise = 0): number {
    const index = this.tags.findIndex((tag) => tag.code === code);
    return index < 0 ? otherwise : this.numberAt(index);
  }

  point(code: number): Point {
    return [this.number(code), this.number(code + 10)];
  }

  points(code: number): Point[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, index) => [x, ys[index] ?? 0]);
  }

  /** Whether a flag is set in group code 70. */
  has(flag: number): boolean {
    return (this.number(70) & flag) !== 0;
  }
}

const COMMENT = 999;
const ASIAN_CODE_PAGES: Partial<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** Files from AutoCAD 2007 on are UTF-8, and so are some older files. The others name their code page in the header. */
function decode(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    const western = new TextDecoder('windows-1252').decode(bytes);
    const [, page = ''] = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(western) ?? [];
    const encoding =
      ASIAN_CODE_PAGES[page] ?? (/^(125[0-8]|874)$/.test(page) ? `windows-${page}` : page === '866' && page);
    return encoding ? new TextDecoder(encoding).decode(bytes) : western;
  }
}

function refuseOtherKinds(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 18));
  const remedy = 'in your CAD program choose Save As, and save it as an ASCII (text) DXF.';
  if (/^AC\d/.test(start)) throw new InputError(`This is a DWG drawing, which Bracket cannot read; ${remedy}`);
  if (start === 'AutoCAD Binary DXF')
    throw new InputError(`This is a binary DXF, which Bracket cannot read; ${remedy}`);
}

const unescaped = (text: string): string =>
  text.includes('\\') ? text.replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))) : text;

/**
 * The maximum numbers of entities and tags. They keep a huge drawing from exhausting the memory. A single part needs
 * far fewer entities.
 */
export const MAX_ENTITIES = 200_000;
const MAX_TAGS = 20 * MAX_ENTITIES;
const NEEDED_SECTIONS = ['HEADER', 'TABLES', 'BLOCKS', 'ENTITIES'];

export const tooManyEntities = (): InputError =>
  new InputError(`The drawing has more than ${formatCount(MAX_ENTITIES)} entities; save only the part.`);

/** Yields each tag, with the number of the line that holds its value. */
function* tagsOf(text: string): Generator<{ code: number; value: string; line: number }> {
  let code = '';
  let line = 0;
  for (const content of linesOf(text)) {
    line++;
    if (!code) {
      code = content.trim();
      continue;
    }
    if (!/^-?\d+$/.test(code)) {
      const cause = line > 2 ? `Line ${line - 1} should hold a DXF group code` : 'This is not a DXF drawing';
      throw new InputError(`${cause}; save the drawing again as an ASCII DXF.`);
    }
    yield { code: Number(code), value: content.trim(), line };
    code = '';
  }
}

/**
 * Returns the records of each section. The first record is the SECTION record itself. In the HEADER section, its tags
 * are the drawing's variables.
 */
export function readSections(bytes: Uint8Array): Map<string, DxfRecord[]> {
  refuseOtherKinds(bytes);
  const sections = new Map<string, DxfRecord[]>();
  let openSection: DxfRecord[] | undefined;
  let name = '';
  let records = 0;
  let tags = 0;
  for (const { code, value, line } of tagsOf(decode(bytes))) {
    if (code === 2 && openSection?.length === 1) name ||= value.toUpperCase();
    const isWanted = openSection && (!name || NEEDED_SECTIONS.includes(name));
    if (code !== 0) {
      if (isWanted && ++tags > MAX_TAGS) throw tooManyEntities();
      if (isWanted) openSection?.at(-1)?.tags.push({ code, value: code === COMMENT ? '' : unescaped(value) });
      continue;
    }
    const type = value.toUpperCase();
    if (type === 'EOF') break;
    // The limit is doubled because not every record is an entity: some end a polyline, or are in blocks that are never
    // inserted.
    if ((isWanted || type === 'SECTION') && ++records > 2 * MAX_ENTITIES) throw tooManyEntities();
    if (type === 'SECTION') {
      openSection = [new DxfRecord(type, line)];
      name = '';
    } else if (openSection && type === 'ENDSEC') {
      const all = sections.get(name) ?? [];
      for (const record of openSection) all.push(record);
      sections.set(name, all);
      openSection = undefined;
    } else if (isWanted) {
      openSection?.push(new DxfRecord(type, line));
    }
  }
  if (!sections.has('ENTITIES'))
    throw new InputError(
      openSection
        ? 'The drawing is cut short before the end of its entities; copy or save it again.'
        : 'The file has no DXF entities; save the drawing again as an ASCII DXF.',
    );
  return sections;
}
