// Lays out a report as a PDF file. All lengths are in points. The browser build of pdfmake is used because it needs no
// files other than the bundle.
import pdfMake from 'pdfmake/build/pdfmake.js';
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { writable } from '../../app/drawing/markup';
import { FONT, INKS, svgOf } from '../../app/drawing/svg';
import { PAGE_WIDTH, styledCell, TONE_INKS, type Block, type Report, type Table } from '../../app/result/blocks';
import { FONT_FILES } from './fonts';

const PAGE_MARGIN = 50;
/** The width of an A4 page without its margins. */
const TEXT_WIDTH = 495;
/**
 * A table stays on one page with its title if it has at most this many rows, and fewer than this many characters as
 * JSON. A larger table may be split, because it could leave a large gap or not fit on a page at all.
 */
const MAX_UNSPLIT_ROWS = 14;
const LONG_TABLE_CHARACTERS = 3000;
/** For the same reason, a paragraph with more characters than this may be split between pages. */
const LONG_PARAGRAPH_CHARACTERS = 1000;
/** A word with more characters than this is broken, because it would push its table off the page. */
const MAX_WORD_CHARACTERS = 32;
/** The footer shows this many characters of the title, so that it fits on one line. */
const FOOTER_TITLE_CHARACTERS = 50;
/** The mean width of a character in a table, and the extra width of a digit, a capital or an "m". */
const CHARACTER_WIDTH = 4.9;
const WIDE_CHARACTER_EXTRA = 1.1;
/** A single word can be wider than the mean width suggests. This factor keeps such a word from being broken. */
const WORD_WIDTH_FACTOR = 1.2;
/** Even an empty column has room for about three characters. */
const MIN_TEXT_WIDTH = 15;
/** The padding that pdfmake adds to each column, and the room that is kept for a table's borders. */
const CELL_PADDING = 8;
const BORDER_ALLOWANCE = 2;

pdfMake.addVirtualFileSystem(FONT_FILES);
pdfMake.setFonts({ [FONT]: { normal: 'regular', italics: 'regular', bold: 'bold', bolditalics: 'bold' } });
pdfMake.setUrlAccessPolicy(() => false);

/** Makes a text safe to print, and breaks its overlong words. */
const printable = (text: string): string =>
  writable(text)
    .normalize()
    .replace(new RegExp(`\\S{${MAX_WORD_CHARACTERS}}(?=\\S)`, 'gu'), '$&\n');

const RULED_LAYOUT: CustomTableLayout = {
  hLineWidth: (line) => (line ? 0.5 : 0),
  hLineColor: (line, { table }) => (line === table.headerRows ? INKS.muted : INKS.grid),
  vLineWidth: () => 0,
};
const BOXED_LAYOUT: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0.5,
  hLineColor: INKS.rule,
  vLineColor: INKS.rule,
  paddingTop: () => 4,
  paddingBottom: () => 4,
};

/** Estimates the width of a text in a table. */
const widthOf = (text: string): number =>
  CHARACTER_WIDTH * text.length + WIDE_CHARACTER_EXTRA * text.replace(/[^\d\p{Lu}m]/gu, '').length;

/** The widths of a table's columns. Each needs room for its longest word, and prefers room for its longest text. */
function widthsOf(rows: Table['rows']): number[] {
  const texts = rows[0].map((_, column) => rows.map((row) => printable(styledCell(row[column]).text)));
  const longest = (pieces: string[]): number =>
    pieces.reduce((most, piece) => Math.max(most, widthOf(piece)), MIN_TEXT_WIDTH);
  const needed = texts.map((column) => WORD_WIDTH_FACTOR * longest(column.flatMap((text) => text.split(/\s/))));
  const preferred = texts.map((column, i) => Math.max(needed[i], longest(column)));
  const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);
  const room = TEXT_WIDTH - CELL_PADDING * texts.length - BORDER_ALLOWANCE;
  if (total(preferred) <= room) return preferred.map((width) => width + (room - total(preferred)) / texts.length);
  // The widest columns are narrowed until the table fits, so that only long texts wrap.
  const cappedAt = (cap: number): number[] => preferred.map((width, i) => Math.max(needed[i], Math.min(width, cap)));
  let cap = room;
  while (cap > 1 && total(cappedAt(cap)) > room) cap--;
  const widths = cappedAt(cap);
  return widths.map((width) => (width * room) / total(widths));
}

const heading = (text: string): Content => ({ text: printable(text), bold: true, fontSize: 9.5, margin: [0, 9, 0, 2] });

function tableOf({ title, headings, rows, numeric = [] }: Table, layout = RULED_LAYOUT, widths?: number[]): Content {
  const all = headings ? [headings, ...rows] : rows;
  const body = all.map((cells, row) =>
    cells.map(styledCell).map(({ text, tone, isStrong }, column): TableCell => ({
      text: printable(text),
      bold: isStrong,
      color: (headings ? row === 0 : column % 2 === 0) ? INKS.muted : tone && TONE_INKS[tone].ink,
      alignment: numeric.includes(column) ? 'right' : 'left',
    })),
  );
  const table: Content = {
    table: { body, headerRows: headings ? 1 : 0, widths: widths ?? widthsOf(all), dontBreakRows: true },
    layout,
    fontSize: 8.5,
    margin: [0, 2, 0, 4],
  };
  return { stack: [...(title ? [heading(title)] : []), table], unbreakable: isShort(rows) };
}

const isShort = (rows: Table['rows']): boolean =>
  rows.length <= MAX_UNSPLIT_ROWS && JSON.stringify(rows).length < LONG_TABLE_CHARACTERS;

function blockOf(block: Block): Content {
  switch (block.kind) {
    case 'heading':
      return heading(block.text);
    case 'table':
      return tableOf(block);
    case 'paragraph': {
      const text = { text: printable(block.text) };
      if (!block.tone) return { ...text, margin: [0, 2, 0, 3] };
      const { ink, paper } = TONE_INKS[block.tone];
      const layout: CustomTableLayout = {
        hLineWidth: () => 0,
        vLineWidth: (line) => (line ? 0 : 2),
        vLineColor: ink,
        fillColor: paper,
        paddingTop: () => 4,
        paddingBottom: () => 4,
        paddingLeft: () => 7,
      };
      return { table: { widths: ['*'], body: [[text]] }, layout, margin: [0, 2, 0, 3] };
    }
    case 'figure': {
      const columns = block.pictures.map((picture) => ({
        svg: svgOf(picture),
        width: (TEXT_WIDTH * picture.width) / PAGE_WIDTH,
        font: FONT,
      }));
      const caption: Content = {
        text: printable(block.caption),
        fontSize: 8.5,
        color: INKS.muted,
        margin: [0, 2, 0, 0],
      };
      return { stack: [{ columns }, ...(block.caption ? [caption] : [])], unbreakable: true, margin: [0, 5, 0, 5] };
    }
  }
}

/** The content of a section. Each heading is grouped with the block after it, so that no page ends with a heading. */
function flowOf(title: Content, blocks: readonly Block[]): Content[] {
  const flow: Content[] = [];
  let waiting = [title];
  for (const block of blocks) {
    waiting.push(blockOf(block));
    if (block.kind === 'heading') continue;
    const isLong =
      block.kind === 'table'
        ? !isShort(block.rows)
        : block.kind === 'paragraph' && block.text.length > LONG_PARAGRAPH_CHARACTERS;
    flow.push({ stack: waiting, unbreakable: !isLong });
    waiting = [];
  }
  return flow;
}

export async function pdfOf({ title, titleBlock, sections, footer }: Report): Promise<Uint8Array> {
  const content: Content[] = [
    { text: 'Calculation report', color: INKS.muted },
    { text: printable(title), fontSize: 19, bold: true, margin: [0, 1, 0, 8] },
    tableOf(titleBlock, BOXED_LAYOUT, [54, 170, 68, 168]),
    ...sections.flatMap(({ heading: text, blocks }) =>
      flowOf({ text, fontSize: 12.5, bold: true, margin: [0, 15, 0, 4] }, blocks),
    ),
  ];
  const pdf = pdfMake.createPdf({
    pageSize: 'A4',
    pageMargins: [PAGE_MARGIN, 46, PAGE_MARGIN, 52],
    content,
    info: { title: writable(title), creator: 'Bracket' },
    defaultStyle: { font: FONT, fontSize: 9, lineHeight: 1.1, color: INKS.text },
    footer: (page, pages) => ({
      columns: [
        writable(`${title.slice(0, FOOTER_TITLE_CHARACTERS)}  ·  ${footer}`),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
      fontSize: 7.5,
      color: INKS.muted,
      margin: [PAGE_MARGIN, 18, PAGE_MARGIN, 0],
    }),
  });
  return new Uint8Array(await pdf.getBuffer());
}
