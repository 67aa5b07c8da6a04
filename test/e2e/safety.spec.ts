import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLAMPED, cook, rectangle } from '../support/models';
import { expect, test } from './window';

const BEAM = rectangle([0, 0, 200, 50], {
  units: 'mm-N',
  ...CLAMPED,
  loads: { push: { type: 'pressure', on: ['top'], value: 2 } },
});
/** Takes many seconds to solve. */
const SLOW = cook({ mesh: { size: 0.5, degree: 4 }, analysis: { type: 'static', tolerance: 1e-6 } });

/** Runs an action on a file or a process that may not exist at this moment. Returns undefined if it does not. */
function unlessMissing(action) {
  try {
    return action();
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return undefined;
    throw error;
  }
}

/** The text of the recovery journals. It is undefined if their folder is not there yet, or a file was just removed. */
function journalsOf(app) {
  const folder = join(app.folder, '.state', 'recovery');
  return unlessMissing(() =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .join(),
  );
}

async function drawHole(app, at) {
  await app.press('c');
  await app.enter(...at);
  await app.enter(8);
  await app.press('Escape');
}

test('every edit can be undone and redone, and a saved model opens the same', async ({ app, page }) => {
  await app.startWith(BEAM);
  const original = await app.save('given');
  await drawHole(app, [100, 25]);
  await app.item('push').click();
  await app.fill('p', '3');
  await app.fill('Name', '<b>snow</b>');
  await app.item('wall').click();
  await app.press('Delete');
  await app.item('m').click();
  await app.fill('Name', '__proto__');
  const edited = await app.save('given');
  expect([Object.keys(edited.loads), Object.keys(edited.materials), edited.supports]).toEqual([
    ['<b>snow</b>'],
    ['__proto__'],
    undefined,
  ]);

  await app.press(...Array(5).fill('Control+z'));
  await expect(app.button('Undo')).toBeDisabled();
  expect(await app.save('given')).toEqual(original);
  await app.press(...Array(5).fill('Control+y'));
  expect(await app.save('given')).toEqual(edited);

  await app.menu('File', 'Close');
  await page.getByRole('list', { name: 'Recent files' }).getByRole('button', { name: 'given.bracket' }).click();
  await expect(app.item('<b>snow</b>')).toContainText('3 MPa');
  await app.menu('File', 'Save as');
  await app.fill('File name', 'copy');
  await expect(page.getByTestId('document-name')).toHaveText('copy');
  expect(readFileSync(join(app.folder, 'copy.bracket'), 'utf8')).toBe(readFileSync(app.saved, 'utf8'));
});

test('unsaved changes are asked about, and a bad file costs nothing', async ({ app, page }) => {
  writeFileSync(join(app.folder, 'bad.bracket'), '{\n "format" "bracket"');
  await app.startWith(BEAM);
  await drawHole(app, [100, 25]);
  await app.menu('File', 'New');
  await expect(page.getByRole('dialog')).toContainText('Save the changes to “given”?');
  await app.photograph('unsaved');
  await app.button('Cancel').click();
  await app.press('Control+o');
  await app.button('Don’t save').click();
  await app.fill('File name', 'bad');
  await expect(page.getByRole('alert')).toContainText('line 2, column 11');
  await app.photograph('bad-file');
  await expect(page.getByTestId('document-name')).toHaveText('given •');

  const prompt = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await prompt).type()).toBe('beforeunload');
  await (await prompt).accept();
});

test('cancelling, and a killed solver, leave the model and the window whole', async ({ app, page }) => {
  test.skip(process.platform === 'win32', 'Finds the solver process with pgrep.');
  await app.startWith(SLOW);
  await app.button('Solve').click();
  await expect(page.getByRole('status')).toContainText(/^Pass \d/);
  await app.item('shear').click();
  await expect(app.properties.getByLabel('Fy')).toHaveValue('1');
  await app.photograph('solving');
  await app.button('Cancel').click();
  await expect(page.getByRole('status')).toHaveText('Ready to solve');

  await app.button('Solve').click();
  await expect(page.getByRole('status')).toContainText(/^Pass \d/);
  // The process of the cancelled solve may still be listed, and be gone a moment later.
  for (const pid of app.host.solvers()) unlessMissing(() => process.kill(pid, 'SIGKILL'));
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('The solver stopped unexpectedly');

  await app.item('Mesh').click();
  await app.fill('Size', '');
  await app.item('Analysis').click();
  await app.fill('Tolerance', '0,001');
  await app.solve();
  await expect(app.row('Strain energy')).toContainText('12.0208');
});

test('after the host is killed, the next start offers the unsaved model', async ({ app, page }) => {
  await app.startWith(BEAM);
  await drawHole(app, [100, 25]);
  await drawHole(app, [150, 25]);
  await expect.poll(() => journalsOf(app)).toContain('circle2');
  await app.host.stop('SIGKILL');
  await expect(page.getByRole('alert')).toContainText('Bracket has stopped');

  await app.start();
  await expect(page.getByRole('group', { name: 'Unsaved model' })).toContainText('given was not saved');
  await app.photograph('recovery');
  await app.button('Recover').click();
  await expect(page.getByTestId('document-name')).toHaveText('given •');
  expect((await app.save('given')).regions.body.holes).toHaveLength(2);
  await expect.poll(() => journalsOf(app)).toBe('');
});

test('the theme is remembered, and panels resize', async ({ app, page }) => {
  await app.startWith(BEAM);
  const before = (await app.view()).width;
  await page.getByRole('separator', { name: 'Resize the model tree' }).press('ArrowRight');
  await expect.poll(async () => (await app.view()).width).toBeLessThan(before - 50);
  await page.getByRole('menuitem', { name: 'Sketch' }).click();
  await app.photograph('menu');
  await app.press('Escape');
  await app.menu('View', 'Dark theme');
  await app.press('F1');
  await expect(page.getByRole('dialog')).toContainText('Zoom at the cursor');
  await app.photograph('help');
  // The host writes the preferences in the background, and the reloaded page reads them from the file.
  const preferences = join(app.folder, '.state', 'preferences.json');
  await expect.poll(() => unlessMissing(() => JSON.parse(readFileSync(preferences, 'utf8')).theme)).toBe('dark');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});
