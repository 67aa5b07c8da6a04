// The browser build of pdfmake is used because it needs no files beside the bundle.
import pdfMake from 'pdfmake/build/pdfmake.js';
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { writable } from '../../app/export/markup';
import { FONT, INKS, svgOf } from '../../app/export/svg';
import { PAGE_WIDTH, spelt, TONE_INKS, type Block, type Report, type Table } from '../../app/report/document';
import { FONT_FILES } from './fonts';

const MARGIN = 50;
const TEXT_WIDTH = 495;
/** A table this short stays on one page, with its title. */
const MOST_ROWS_TOGETHER = 14;
const LONGEST_WORD = 32;

pdfMake.addVirtualFileSystem(FONT_FILES);
pdfMake.setFonts({ [FONT]: { normal: 'regular', italics: 'regular', bold: 'bold', bolditalics: 'bold' } });
pdfMake.setUrlAccessPolicy(() => false);

/** A word that is too long would push its table off the page. */
const printed = (text: string): string =>
  writable(text)
    .normalize()
    .replace(new RegExp(`\\S{${LONGEST_WORD}}(?=\\S)`, 'gu'), '$&\n');

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line ? 0.5 : 0),
  hLineColor: (line, { table }) => (line === table.headerRows ? INKS.muted : INKS.grid),
  vLineWidth: () => 0,
};
const BOXED: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0.5,
  hLineColor: INKS.rule,
  vLineColor: INKS.rule,
  paddingTop: () => 4,
  paddingBottom: () => 4,
};

/** Digits and capitals are wider than the run of a text, and bold ones more so. */
const widthOf = (text: string): number => 4.9 * text.length + 1.1 * text.replace(/[^\d\p{Lu}m]/gu, '').length;

/** Each column gets what its longest word needs, and the rest is shared by what its longest text would like. */
function widthsOf(rows: Table['rows']): number[] {
  const texts = rows[0].map((_, column) => rows.map((row) => printed(spelt(row[column]).text)));
  const longest = (pieces: string[]): number => pieces.reduce((most, piece) => Math.max(most, widthOf(piece)), 15);
  // A word of round lower-case letters is wider than the run of a text, and must not be broken.
  const needed = texts.map((column) => 1.2 * longest(column.flatMap((text) => text.split(/\s/))));
  const liked = texts.map((column, i) => Math.max(needed[i], longest(column)));
  const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);
  const room = TEXT_WIDTH - 8 * texts.length - 2;
  if (total(liked) <= room) return liked.map((width) => width + (room - total(liked)) / texts.length);
  // Short columns are served first, so that only the long ones wrap.
  let cap = room;
  while (cap > 1 && total(liked.map((width, i) => Math.max(needed[i], Math.min(width, cap)))) > room) cap--;
  const widths = liked.map((width, i) => Math.max(needed[i], Math.min(width, cap)));
  return widths.map((width) => (width * room) / total(widths));
}

const heading = (text: string): Content => ({ text: printed(text), bold: true, fontSize: 9.5, margin: [0, 9, 0, 2] });

function tableOf({ title, headings, rows, numeric = [] }: Table, layout = RULED, widths?: number[]): Content {
  const all = headings ? [headings, ...rows] : rows;
  const body = all.map((cells, row) =>
    cells.map(spelt).map(({ text, tone, isStrong }, column): TableCell => ({
      text: printed(text),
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
  rows.length <= MOST_ROWS_TOGETHER && JSON.stringify(rows).length < 3000;

function blockOf(block: Block): Content {
  switch (block.kind) {
    case 'heading':
      return heading(block.text);
    case 'table':
      return tableOf(block);
    case 'paragraph': {
      const text = { text: printed(block.text) };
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
      const caption: Content = { text: printed(block.caption), fontSize: 8.5, color: INKS.muted, margin: [0, 2, 0, 0] };
      return { stack: [{ columns }, ...(block.caption ? [caption] : [])], unbreakable: true, margin: [0, 5, 0, 5] };
    }
  }
}

/** A heading stays with what follows it. */
function flowOf(title: Content, blocks: readonly Block[]): Content[] {
  const flow: Content[] = [];
  let waiting = [title];
  for (const block of blocks) {
    waiting.push(blockOf(block));
    if (block.kind === 'heading') continue;
    const isLong =
      block.kind === 'table' ? !isShort(block.rows) : block.kind === 'paragraph' && block.text.length > 1000;
    flow.push({ stack: waiting, unbreakable: !isLong });
    waiting = [];
  }
  return flow;
}

export async function pdfOf({ title, titleBlock, sections, footer }: Report): Promise<Uint8Array> {
  const content: Content[] = [
    { text: 'Calculation report', color: INKS.muted },
    { text: printed(title), fontSize: 19, bold: true, margin: [0, 1, 0, 8] },
    tableOf(titleBlock, BOXED, [54, 170, 68, 168]),
    ...sections.flatMap(({ heading: text, blocks }) =>
      flowOf({ text, fontSize: 12.5, bold: true, margin: [0, 15, 0, 4] }, blocks),
    ),
  ];
  const pdf = pdfMake.createPdf({
    pageSize: 'A4',
    pageMargins: [MARGIN, 46, MARGIN, 52],
    content,
    info: { title: writable(title), creator: 'Bracket' },
    defaultStyle: { font: FONT, fontSize: 9, lineHeight: 1.1, color: INKS.text },
    footer: (page, pages) => ({
      columns: [
        writable(`${title.slice(0, 50)}  ·  ${footer}`),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
      fontSize: 7.5,
      color: INKS.muted,
      margin: [MARGIN, 18, MARGIN, 0],
    }),
  });
  return new Uint8Array(await pdf.getBuffer());
}
