import { expect, test } from 'vitest';
import { pieceTable } from '../../../app/analyses/static/pieces';
import { staticTextTables } from '../../../app/analyses/static/tables';
import { validateModel } from '../../../app/problem/read';
import { exporter } from '../../support/export';
import { rectangle } from '../../support/models';

const [LEFT, SUPPORT] = ['<b>left</b>', '=<i>ends</i>'];

/** A bar whose ends take 6 and 12 of the load, with names that look like markup and like a formula. */
const BAR = JSON.parse(
  JSON.stringify(
    rectangle([0, 2, 6, 3], {
      materials: { m: { nu: 0 } },
      supports: { [SUPPORT]: { on: ['left', 'right'], ux: 0, uy: 0 } },
      loads: { b: { type: 'body', on: ['body'], value: ['x', 0], case: 'pull' } },
      combinations: { twice: { pull: 2 } },
    }),
  ).replaceAll('"left"', JSON.stringify(LEFT)),
);

test('every scenario lists its pieces in the terminal, the CSV file and the report', async () => {
  const { model, summary, text } = await exporter(BAR);
  const tables = staticTextTables(model, summary).filter(({ rows }) => rows[0][1] === 'Piece');
  expect(tables.map(({ rows }) => parseFloat(rows[2][3]))).toEqual([-12, -12, -24].map((x) => expect.closeTo(x, 6)));
  expect(tables[0].rows[0]).toEqual(['Reaction', 'Piece', 'Centroid', 'Fx', 'Fy', '|F|', 'M', 'Status']);
  expect(tables[0].rows[1].slice(0, 3)).toEqual([SUPPORT, LEFT, '(0, 2.5)']);
  expect(tables[0].footnote).toContain('about the centroid');

  const line = (await text('csv')).split(/\r?\n/).find((each) => /^combination twice,.*right,Fx,/.test(each));
  expect(line).toContain(`'${SUPPORT}: right`);
  expect(line.split(',').slice(4, 7).map(Number)).toEqual([-24, -24, -24].map((x) => expect.closeTo(x, 4)));

  const html = await text('html');
  expect(html.match(/Reactions by piece/g)).toHaveLength(3);
  expect(html).not.toContain(LEFT);
  expect(html).not.toContain(SUPPORT);
});

test('a cell covers both bounds, and never shows a force as smaller than it is', () => {
  const bracket = (value, lower, upper) => ({ value, lower, upper, guaranteed: true });
  const pieces = [
    { on: ['a'], at: [0, 0], components: { x: bracket(-1234, -1240, -1225) } },
    { on: ['b'], at: [1, 0], components: { x: { value: 52.4, uncertainty: 1, guaranteed: false, reason: 'why' } } },
    { on: ['c'], at: [2, 0], components: {} },
  ];
  const { headings, rows, footnote } = pieceTable(validateModel(BAR), { pieces: { s: pieces } });
  expect(headings).toEqual(['Fx']);
  expect(footnote).toBeUndefined();
  expect(rows).toMatchObject([
    { values: ['-1240 ± 20'], status: 'guaranteed', remark: '' },
    { values: ['53 ± 2'], status: 'estimated', remark: 'why' },
    { values: [''], remark: 'it carries no force' },
  ]);
});
