// Runs the code of docs/library.md and of the example, as a user who has installed the package would.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { expectEncloses } from '../support/expect';
import { scratchFolder } from '../support/scratch';

function userFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  cpSync('docs/fillet-study.js', join(folder, 'docs', 'fillet-study.js'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules', 'bracket-fea'), 'junction');
  return folder;
}

function printedBy(script: string, folder: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\d/);
  expect(stdout).not.toMatch(/undefined|NaN/);
  return stdout;
}

const SNIPPETS = readFileSync('docs/library.md', 'utf8').match(/(?<=```js\r?\n)[^]*?(?=```)/g);

test.each(SNIPPETS.map((code, index) => [index + 1, code]))('script %i of the docs runs', (_, code) => {
  const folder = userFolder();
  writeFileSync(join(folder, 'script.js'), code);
  printedBy('script.js', folder);
});

test('the example chooses a fillet, and finds the bending stress of beam theory in the arm', () => {
  const folder = userFolder();
  const printed = printedBy('docs/fillet-study.js', folder);
  const [value, uncertainty] = /([\d.]+) ± ([\d.]+) MPa on top/.exec(printed).slice(1).map(Number);
  // M / W, 60 mm from the load and two depths from the wall. The numbers are printed to 0.1 MPa.
  expectEncloses({ value, uncertainty }, (4000 * 60) / ((12 * 30 ** 2) / 6), { width: 0.02, referenceError: 0.002 });
  expect(printed).toContain('Chosen: 20 mm');
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['fillet-study.pdf', 'fillet-study.png']));
});
