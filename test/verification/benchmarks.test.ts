// `npm run verification` runs this file in the mode "page", which also rewrites the table of docs/verification.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { formatCount, formatNumber } from '../../app/format';
import { formatQuantity } from '../../app/result/quantity-text';
import { expectEncloses } from '../support/expect';
import { run } from '../support/solve';
import { BENCHMARKS } from './benchmarks';

const PAGE = 'docs/verification.md';
const rows = [];

test.each(BENCHMARKS)('%s', async (name, source, reference, referenceError, model, quantityOf, widthAt) => {
  const summary = await run(model);
  const { value, uncertainty, lower, upper, guaranteed = false } = quantityOf(summary);
  const quantity = lower === undefined ? { value, uncertainty, guaranteed } : { value, lower, upper, guaranteed };
  expect(summary.converged).toBe(true);
  expectEncloses(quantity, reference, { width: widthAt(summary.tolerance), referenceError });
  const text = formatQuantity(quantity);
  rows.push([
    name,
    source,
    formatNumber(reference, 9),
    text.value,
    text.range,
    text.status,
    formatCount(summary.elements),
  ]);
});

afterAll(() => {
  if (import.meta.env.MODE !== 'page' || rows.length < BENCHMARKS.length) return;
  const headings = ['Benchmark', 'Source', 'Reference', 'Result', 'Bracket', 'Status', 'Elements'];
  const table = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(/^\| Benchmark.*\n(\|.*\n)*/m, () => table),
  );
});
