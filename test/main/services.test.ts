import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { menuTemplate } from '../../main/electron/menus';
import { writeAtomically } from '../../main/services/disk';
import { Journal } from '../../main/services/journal';
import { PreferenceFile } from '../../main/services/preferences';
import { expectRefusal } from '../support/expect';
import { scratchFolder } from '../support/scratch';

test('a save that fails leaves nothing behind', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'taken'));
  await expectRefusal(() => writeAtomically(join(folder, 'taken'), 'text'), /Cannot write/);
  expect(readdirSync(folder)).toEqual(['taken']);
});

test.skipIf(process.platform === 'win32')('a save goes through a link', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'real'), 'old');
  symlinkSync(join(folder, 'real'), join(folder, 'link'));
  await writeAtomically(join(folder, 'link'), 'new');
  expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
});

test('a journal is offered only once its window is gone, with its last edit', async () => {
  const folder = scratchFolder();
  const first = new Journal(folder);
  const second = new Journal(folder);
  await Promise.all(['a', 'b', 'c'].map((text) => first.record({ name: 'part', text, time: 1 })));
  writeFileSync(join(folder, '1-damaged.json'), '{');
  expect(await second.abandoned()).toEqual([]);
  first.close();
  const [found, ...others] = await second.abandoned();
  expect([found.text, others]).toEqual(['c', []]);
  await second.discard(found.id);
  expect(await second.abandoned()).toEqual([]);
  second.close();
});

test('damaged preferences mean the defaults', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'preferences.json'), '{"theme": 3, "recent": ["kept"]}');
  expect(await new PreferenceFile(folder).read()).toEqual({ theme: 'system', recent: ['kept'] });
});

test("the page's menus become Electron's", () => {
  const ran = [];
  const items = [{ id: 'undo', label: 'Undo R&D', shortcut: 'Mod+Z', enabled: false }, null];
  const [undo, separator] = menuTemplate([{ label: 'Edit', items }], (id) => ran.push(id)).at(-1).submenu;
  undo.click();
  expect([undo, separator, ran]).toMatchObject([
    { label: 'Undo R&&D', accelerator: 'CmdOrCtrl+Z', enabled: false },
    { type: 'separator' },
    ['undo'],
  ]);
});
