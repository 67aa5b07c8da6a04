// How often an estimate's range misses that of a much finer run. `npm run survey` runs this on many more parts, in the
// mode that also rewrites the table of docs/verification.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { formatCount } from '../../app/result/format';
import { range } from '../support/random';
import { randomPart } from '../support/random-parts';
import { solve } from '../support/solve';
import { compared } from '../support/survey';

const PAGE = 'docs/verification.md';
const IS_FULL = import.meta.env.MODE === 'page';
const SEEDS = IS_FULL ? range(70) : [0, 3, 5, 6];
const TOLERANCES = [0.1, 0.01];
const FINE = 1e-3;
const MOST_MISSED = 0.005;
const KINDS = [
  ['Displacements and temperatures at points', /^level/],
  ['Stresses and flows at points', /^slope/],
  ['Extremes and safety factors', /^(peak|extreme|largest|safety)/],
  ['Means', /^mean/],
  ['Cuts and linearised sections', /^(cut|section)/],
  ['All', /./],
];
const found = [];

test.each(SEEDS)('part %i is solved at each tolerance', { timeout: 900_000 }, async (seed) => {
  const finer = await solve(randomPart(seed, { tolerance: FINE }));
  for (const tolerance of TOLERANCES) {
    const summary = await solve(randomPart(seed, { tolerance }));
    expect(summary.converged).toBe(true);
    found.push(...compared(summary, finer).map((estimate) => ({ ...estimate, seed, tolerance })));
  }
});

test('fewer than one estimate in two hundred misses', () => {
  const misses = found.filter((estimate) => estimate.misses);
  expect(found.length).toBeGreaterThan(10 * SEEDS.length);
  expect(misses.length, JSON.stringify(misses)).toBeLessThan(MOST_MISSED * found.length);
});

afterAll(() => {
  if (!IS_FULL) return;
  const cellsOf = (estimates) =>
    [estimates, estimates.filter(({ misses }) => misses)].map(({ length }) => formatCount(length));
  const rows = KINDS.map(([label, pattern]) => {
    const own = found.filter(({ name }) => pattern.test(name));
    const share = (100 * own.filter(({ misses }) => misses).length) / own.length;
    return [label, ...cellsOf(own), `${share.toFixed(2)} %`];
  });
  const headings = ['Estimates of', 'Count', 'Missed', 'Share'];
  const table = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(/^\| Estimates of.*\n(\|.*\n)*/m, () => table),
  );
});
