// Counts how often an estimate's range misses the range from a much finer run. `npm run survey` runs this file on many
// more parts, in the mode "page", which also rewrites the table of docs/verification.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { formatCount } from '../../app/format';
import { widthFor } from '../support/expect';
import { range } from '../support/random';
import { randomPart } from '../support/random-parts';
import { solve } from '../support/solve';
import { compared } from '../support/survey';

const PAGE = 'docs/verification.md';
const IS_FULL = import.meta.env.MODE === 'page';
const SEEDS = IS_FULL ? range(70) : [0, 3, 5, 6];
const TOLERANCES = [0.1, 0.01];
const FINE = 1e-3;
/** The share of estimates that may miss, as docs/verification.md states it. */
const MAX_MISSED = 0.005;
/** The share of all estimates that must be narrow. */
const MIN_NARROW = 3 / 4;
/** The share within one kind is lower, because many stresses at points on free edges and corners are zero. */
const MIN_NARROW_OF_A_KIND = 1 / 3;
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
  expect(misses.length, JSON.stringify(misses)).toBeLessThan(MAX_MISSED * found.length);
});

// An estimate near zero is wide relative to its own value however good it is, so only a share must be narrow.
test.each(KINDS)('%s: the ranges are as narrow as the tolerance asks', (label, pattern) => {
  const estimates = found.filter(({ name }) => pattern.test(name));
  const narrow = estimates.filter(({ own, fine, tolerance }) => {
    const width = own.lower === undefined ? 2 * own.uncertainty : own.upper - own.lower;
    return width <= widthFor.estimate(tolerance) * Math.abs(fine.value);
  });
  expect(narrow.length / estimates.length).toBeGreaterThan(label === 'All' ? MIN_NARROW : MIN_NARROW_OF_A_KIND);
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
