import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Files } from '../../main/services/files';
import { PreferenceFile } from '../../main/services/preferences';
import { dxfText, UNTIDY } from '../support/dxf';
import { expectRefusal } from '../support/expect';
import { PROGRAM } from '../support/program';
import { scratchFolder } from '../support/scratch';

function folderWithModel() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.dxf'), dxfText(UNTIDY));
  writeFileSync(join(cwd, 'old.bracket'), 'old');
  return { cwd, old: () => readFileSync(join(cwd, 'old.bracket'), 'utf8') };
}

const IMPORT = [PROGRAM, 'import', 'a.dxf', '--out', 'old.bracket'];

test('a kill in the middle of writing leaves the old file whole', () => {
  const { cwd, old } = folderWithModel();
  writeFileSync(
    join(cwd, 'killer.mjs'),
    `const handle = await (await import('node:fs/promises')).open('a.dxf');
    Object.getPrototypeOf(handle).writeFile = async function (text) {
      await this.write(text.slice(0, 100));
      process.kill(process.pid, 'SIGKILL');
    };`,
  );
  spawnSync(process.execPath, ['--import', pathToFileURL(join(cwd, 'killer.mjs')).href, ...IMPORT], { cwd });
  const [partial] = readdirSync(cwd).filter((name) => name.endsWith('.tmp'));
  expect([old(), readFileSync(join(cwd, partial)).length]).toEqual(['old', 100]);
});

test.skipIf(process.platform === 'win32')('a write that the system cuts short leaves it whole, and says why', () => {
  const { cwd, old } = folderWithModel();
  const limited = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, ...IMPORT];
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
  expect([status, stderr, old()]).toEqual([2, expect.stringMatching(/Cannot write/), 'old']);
  expect(readdirSync(cwd)).toEqual(['a.dxf', 'old.bracket']);
});

test('a full disk during a save from the window leaves it whole, and the next save works', async () => {
  const { cwd, old } = folderWithModel();
  const files = new Files(async () => undefined, new PreferenceFile(scratchFolder()));
  const file = files.grant(join(cwd, 'old.bracket'));
  const handle = await open(join(cwd, 'a.dxf'));
  await handle.close();
  const full = vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockRejectedValueOnce({ code: 'ENOSPC' });
  onTestFinished(() => full.mockRestore());
  await expectRefusal(() => files.save('new', file), /disk is full/);
  expect([old(), readdirSync(cwd)]).toEqual(['old', ['a.dxf', 'old.bracket']]);
  await files.save('new', file);
  expect(old()).toBe('new');
});
