import { _electron, expect, test } from '@playwright/test';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { hasDisplay } from '../../main/browser/window';
import { electronBinary } from '../../main/cli/electron';

test.skip(
  !process.env.BRACKET_REQUIRE_ELECTRON && (!electronBinary() || !hasDisplay()),
  'Needs a display, and Electron: run npx install-electron with Node 22.12 or later.',
);

test('Electron opens a model and solves it in its utility process', async () => {
  const env = { ...process.env, BRACKET_HOME: mkdtempSync(join(tmpdir(), 'bracket-test-')) };
  const electron = await _electron.launch({
    executablePath: electronBinary(),
    args: ['.', '--enable-unsafe-swiftshader', resolve('examples/plate-with-hole.bracket')],
    env,
  });
  const page = await electron.firstWindow();
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await expect(page.getByTestId('verdict')).toContainText('Converged');
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  await electron.close();
});
