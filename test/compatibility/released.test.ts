// Files that a release has saved, which use every key of its format, with the summaries that it printed for them.
// Neither is ever changed, unless to correct a wrong result. A new format version adds a folder.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModel } from '../../app/problem/read';
import { writeModel } from '../../app/problem/write';
import { exporter } from '../support/export';

const FILES = readdirSync('test/compatibility', { recursive: true }).filter((name) => name.endsWith('.bracket'));
/** These follow from the mesh, which a later release may make otherwise, so only their form is held. */
const OF_THE_MESH = ['passes', 'warnings', 'course', 'cracks', 'response'];

const kindOf = (value) => (Array.isArray(value) ? 'list' : typeof value);
const rangeOf = ({ value, uncertainty = 0, lower = value - uncertainty, upper = value + uncertainty }) => [
  lower,
  upper,
];

function expectSameQuantity(now, then, path) {
  expect(now.guaranteed || !then.guaranteed, `${path} is still guaranteed`).toBe(true);
  expect(Boolean(now.singular), path).toBe(Boolean(then.singular));
  if (then.singular) return;
  const [a, b] = rangeOf(now);
  const [c, d] = rangeOf(then);
  expect(Math.max(a, c) - Math.min(b, d), `the ranges of ${path} meet`).toBeLessThanOrEqual(
    1e-9 * Math.abs(then.value),
  );
}

/** Every key is still there with its type; quantities overlap; and histories agree within 2 % of their peak. */
function expectKept(now, then, path) {
  expect(kindOf(now), path).toBe(kindOf(then));
  if (typeof then !== 'object' || OF_THE_MESH.includes(path.split('.').at(-1))) return;
  // Only a quantity that is not guaranteed has a reason.
  const keys = Object.keys(then).filter((key) => key !== 'reason' || !now.guaranteed);
  for (const key of keys) expectKept(now[key], then[key], `${path}.${key}`);
  if ('value' in then) expectSameQuantity(now, then, path);
  then.history?.forEach((value, step) =>
    expect(Math.abs(now.history[step] - value), `${path} at step ${step}`).toBeLessThanOrEqual(
      0.02 * Math.max(then.max, -then.min),
    ),
  );
}

describe.each(FILES)('%s', (name) => {
  const text = readFileSync(`test/compatibility/${name}`, 'utf8');

  test('opens whole, and is saved whole', () => {
    expect(JSON.parse(writeModel(readModel(text)))).toMatchObject(JSON.parse(text));
  });

  test('gives the same answers, and a report of them', async () => {
    const then = JSON.parse(readFileSync(`test/compatibility/${name.replace('.bracket', '.json')}`, 'utf8'));
    const { summary, text: exported } = await exporter(readModel(text));
    expect(summary.converged).toBe(true);
    expectKept(JSON.parse(JSON.stringify(summary)), then, 'summary');
    expect(await exported('html')).not.toMatch(/NaN|undefined|cannot be drawn/);
  });
});
