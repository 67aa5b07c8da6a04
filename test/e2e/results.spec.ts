import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './window';

const numberIn = async (locator) => Number(/-?[\d.]+(e-?\d+)?/.exec(await locator.textContent())[0]);

test('from Open to a coloured result', async ({ app, page }) => {
  copyFileSync('examples/plate-with-hole.bracket', join(app.folder, 'plate.bracket'));
  await app.start();
  await app.photograph('start');
  await app.button('Open…').click();
  await app.button('plate.bracket').click();
  await app.photograph('open');
  await app.button('Open').click();
  await expect(page.locator('[data-glyph]')).toHaveCount(3);
  await app.photograph('model');

  await app.solve();
  await app.photograph('results');
  expect(await app.colourCount()).toBeGreaterThan(25);
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('von Mises stress (MPa)');
  // Howland (1930): a hole of 0.4 times the width has the factor 3.74 on the gross stress of 80 MPa.
  expect(Math.abs((await numberIn(app.row('Peak stress').locator('.value'))) / (3.74 * 80) - 1)).toBeLessThan(0.015);
  await expect(app.row('Strain energy')).toContainText(/ to .*Guaranteed/);
  await expect(page.getByRole('row', { name: /All reactions/ })).toContainText('-80000');
  await expect(page.getByRole('row', { name: /All loads/ })).toContainText('80000');
});

test('every way of showing a result', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.button('Mesh').click();
  await expect(page.getByText(/First mesh: \d+ elements/)).toBeVisible();
  await app.photograph('mesh');
  await app.solve();
  await app.photograph('bracket');
  const bolts = page.getByRole('table', { name: 'Reactions by piece' });
  await expect(bolts.getByRole('row', { name: /^Bolts/ })).toHaveText([/lower bolt\(20, 22\)/, /upper bolt\(20, 98\)/]);
  const smooth = await app.colourCount();
  const legend = page.getByRole('figure', { name: 'Legend' });

  await page.getByLabel('Contours').selectOption('6');
  await page.getByRole('checkbox', { name: 'Mesh' }).check();
  await app.fill('Highest', '0,24 GPa');
  await expect(legend).toContainText(/≥ 240\s*200\s*160/);
  await app.photograph('banded');
  await page.getByRole('checkbox', { name: 'Mesh' }).uncheck();
  await expect.poll(() => app.colourCount()).toBeLessThan(smooth);

  await page.getByLabel('Contours').selectOption('');
  await page.getByLabel('Field').selectOption('sxx');
  await page.getByLabel('Colour map').selectOption('diverging');
  await page.getByLabel('Trajectories').check();
  await expect(page.getByTestId('trajectories')).toHaveAttribute('d', /(M.*){8}/);
  await expect(page.getByTestId('marker')).toHaveText([/Max ≈/, /Min ≈/]);
  await app.photograph('trajectories');

  await page.getByLabel('Trajectories').uncheck();
  await page.getByLabel('Colour map').selectOption('inferno');
  await page.getByLabel('Solution').selectOption('error');
  await expect(legend).toContainText('Error by element');
  await app.tab('Convergence');
  await expect(page.getByRole('img', { name: 'Strain energy' }).locator('canvas')).toBeVisible();
  await app.photograph('error-map');
});

test('values under the cursor, a kept probe and a cut agree with beam theory', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.solve();
  await app.fill('Displacement factor', '0');
  await page.getByLabel('Field').selectOption('sxx');
  // 4 kN at 50 mm, on a section of 12 × 30: σ = M y / I = 200000 · 9 / 27000.
  await app.hover([110, 114]);
  expect(Math.abs((await numberIn(page.getByTestId('readout'))) - 66.7)).toBeLessThan(1.5);
  await app.click([110, 114]);
  await expect(app.row('Probe σxx')).toBeVisible();
  expect(Math.abs((await numberIn(app.row('Probe σxx').locator('.value'))) - 66.7)).toBeLessThan(1.5);

  await app.button('Cut line').click();
  await app.click([100, 80], [100.5, 128]);
  const x = Number(/\(([\d.]+),/.exec(await page.getByText(/M is about/).textContent())[1]);
  expect(Math.abs((await numberIn(app.row('V').locator('strong'))) + 4000)).toBeLessThan(5);
  expect(Math.abs((await numberIn(app.row('M').locator('strong'))) - 4000 * (160 - x))).toBeLessThan(100);
  await app.hover([140, 100]);
  await app.photograph('cut');
});

test('results turn stale when the model changes, and fresh again on undo', async ({ app, page }) => {
  await app.startExample('Gravity dam');
  await app.photograph('dam');
  await app.solve();
  await expect(app.row('Strain energy')).toContainText('Guaranteed');
  await app.photograph('dam-results');
  await app.tab('Parameters');
  await app.fill('Value of height', '45');
  await expect(page.getByTestId('verdict')).toContainText('Out of date');
  await expect(app.button('Solve again')).toBeVisible();
  await app.photograph('stale');
  await app.press('Control+z');
  await expect(page.getByTestId('verdict')).toContainText('Converged');
});
