import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rename } from '../../app/edit/rename';
import { readModel } from '../../app/problem/read';
import { writeModel } from '../../app/problem/write';
import { exporter } from '../support/export';
import { run } from '../support/solve';

const NAMES = ['__proto__', '<script>alert(1)</script>', 'constructor', '$& %s {{1}} "', 'hasOwnProperty'];
const OTHERS = ['materials', 'supports', 'loads', 'probes', 'interfaces', 'stiffeners', 'combinations', 'views'];

/** Gives the first entries of each collection awkward names. Points, curves and regions share theirs. */
function renamed(model, geometry) {
  for (const collection of [geometry, ...OTHERS])
    Object.keys(model[collection])
      .slice(0, NAMES.length)
      .forEach((name, i) => rename(model, collection, name, NAMES.at(collection === 'loads' ? -1 - i : i)));
  const cases = [...new Set(Object.values(model.loads).flatMap((load) => load.case ?? []))];
  let text = writeModel(model);
  cases.forEach((name, i) => (text = text.replaceAll(`"${name}"`, () => JSON.stringify(NAMES[i]))));
  return readModel(text);
}

const answersOf = ({ probes = {}, frequencies = [] }) =>
  [...Object.values(probes), ...frequencies].map((each) => each.value ?? each.max);

test.each([
  ['cases', 'regions'],
  ['stiffened', 'points'],
  ['cohesive', 'curves'],
  ['modes', 'curves'],
  ['shaken', 'regions'],
  ['wall', 'curves'],
])('awkward names change nothing in "%s", nor in its files', async (name, geometry) => {
  const read = () => readModel(readFileSync(`test/compatibility/version-1/${name}.bracket`));
  const expected = answersOf(await run(read()));
  const { summary, text } = await exporter(renamed(read(), geometry));
  expect(Object.keys(summary.probes ?? summary.response.probes)[0]).toBe('__proto__');
  expect(answersOf(summary)).toEqual(expected.map((value) => expect.closeTo(value, 5 - Math.log10(Math.abs(value)))));
  const html = await text('html');
  expect(html).toContain('__proto__');
  expect(html + (await text('pvd')) + (await text('csv'))).not.toMatch(/\[object|undefined|NaN\b/);
  expect(html).not.toContain('<script');
  expect(Object.keys(Object.prototype)).toEqual([]);
});
