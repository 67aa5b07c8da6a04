// Writes a report as one self-contained HTML file, in which no script can run.
import { element, escaped } from '../drawing/markup';
import { INKS, svgOf } from '../drawing/svg';
import { PAGE_WIDTH, styledCell, TONE_INKS, type Block, type Report, type Table } from '../result/blocks';

const STYLE = `
body { max-width: 820px; margin: 40px auto; padding: 0 20px; background: #fff; color: ${INKS.text}; font: 14px/1.45 system-ui, 'DejaVu Sans', sans-serif; }
h1 { margin: 0 0 14px; font-size: 26px; }
h2 { margin: 32px 0 10px; border-bottom: 1.5px solid; font-size: 18px; }
h3 { margin: 18px 0 4px; font-size: 14px; }
h2, h3 { break-after: avoid; }
h1, h2, p, td, figcaption { white-space: pre-wrap; overflow-wrap: break-word; }
table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 13px; }
th, td { max-width: 300px; padding: 4px 8px; border-bottom: 1px solid ${INKS.grid}; text-align: left; vertical-align: top; }
thead th { border-color: ${INKS.rule}; }
th, figcaption, footer, .kind { color: ${INKS.muted}; font-size: 12.5px; font-weight: 400; }
header th, header td { border: 1px solid ${INKS.rule}; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.strong { font-weight: 600; }
figure { margin: 14px 0; break-inside: avoid; }
svg { height: auto; vertical-align: top; }
footer { margin-top: 32px; }
${Object.entries(TONE_INKS)
  .map(
    ([tone, { ink, paper }]) =>
      `td.${tone} { color: ${ink}; }\np.${tone} { padding: 6px 10px; border-left: 3px solid ${ink}; background: ${paper}; }`,
  )
  .join('\n')}
`;

function tableOf({ title, headings, rows, numeric = [] }: Table): string {
  const row = (cells: Table['rows'][number], isHeading: (column: number) => boolean): string =>
    element(
      'tr',
      {},
      ...cells.map(styledCell).map(({ text, tone, isStrong }, column) => {
        const classes = [tone, isStrong && 'strong', numeric.includes(column) && 'number'].filter(Boolean).join(' ');
        return element(isHeading(column) ? 'th' : 'td', { class: classes || undefined }, escaped(text));
      }),
    );
  const head = headings
    ? element(
        'thead',
        {},
        row(headings, () => true),
      )
    : '';
  const body = rows.map((cells) => row(cells, (column) => !headings && column % 2 === 0)).join('\n');
  return (title ? element('h3', {}, escaped(title)) : '') + element('table', {}, head, element('tbody', {}, body));
}

function blockOf(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return element('h3', {}, escaped(block.text));
    case 'paragraph':
      return element('p', { class: block.tone }, escaped(block.text));
    case 'table':
      return tableOf(block);
    case 'figure': {
      const pictures = block.pictures.map((picture) =>
        svgOf(picture).replace('<svg', `<svg style="width:${(100 * picture.width) / PAGE_WIDTH}%"`),
      );
      return element('figure', {}, ...pictures, element('figcaption', {}, escaped(block.caption)));
    }
  }
}

export function htmlOf({ title, titleBlock, sections, footer }: Report): string {
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    element('title', {}, escaped(title)),
    element('style', {}, STYLE),
    element(
      'header',
      {},
      element('div', { class: 'kind' }, 'Calculation report'),
      element('h1', {}, escaped(title)),
      tableOf(titleBlock),
    ),
    ...sections.map(({ heading, blocks }) =>
      element('section', {}, element('h2', {}, escaped(heading)), blocks.map(blockOf).join('\n')),
    ),
    element('footer', {}, escaped(footer)),
    '</html>\n',
  ].join('\n');
}
