import { expect, test } from 'vitest';
import * as library from '../../dist/library.js';
import { expectEncloses, widthFor } from '../support/expect';
import { cook } from '../support/models';
import { bracket } from '../support/program';

const { checkModel, InputError, loadModel, readModel, solve, validateModel, writeModel } = library;
const scaled = cook({ parameters: { F: 1 }, loads: { shear: { value: [0, 'F'] } } });

test('the library keeps its names', () => {
  const names = 'InputError checkModel isModal isStatic isStepped loadModel readModel solve validateModel writeModel';
  expect(Object.keys(library)).toEqual(expect.arrayContaining(names.split(' ')));
});

test('a solve gives what the command line prints', async () => {
  const path = 'examples/cooks-membrane.bracket';
  const model = await loadModel(path);
  expect(readModel(writeModel(model))).toEqual(model);
  expect(await solve(model)).toEqual(JSON.parse(bracket(['solve', path, '--json']).stdout));
});

test('solves run side by side, each with its own parameters and tolerance', async () => {
  const summaries = await Promise.all([1, 3].map((F) => solve(scaled, { parameters: { F }, tolerance: 0.02 * F })));
  summaries.forEach(({ energy }, i) =>
    expectEncloses(energy, [1, 9][i] * 12.0208031, { width: widthFor.energy(0.06) }),
  );
  expect(summaries.map(({ tolerance }) => tolerance)).toEqual([0.02, 0.06]);
});

test('a mistake is an InputError with its place', async () => {
  expect(() => validateModel({})).toThrow(InputError);
  await expect(loadModel('missing.bracket')).rejects.toThrow(InputError);
  await expect(solve(scaled, { parameters: { G: 1 } })).rejects.toThrow(/no parameter "G"/);
  await expect(checkModel(cook({ supports: undefined }))).rejects.toMatchObject({ place: { path: ['supports'] } });
  expect(await checkModel(cook())).toEqual([]);
});

test('a signal ends a solve', async () => {
  const stop = new AbortController();
  const solving = solve(cook({ mesh: { size: 0.2 } }), { signal: stop.signal });
  stop.abort(new Error('Enough.'));
  await expect(solving).rejects.toThrow('Enough.');
});
