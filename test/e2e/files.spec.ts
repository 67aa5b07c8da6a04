import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LARGEST_ANIMATION } from '../../app/export/request';
import { dxfText, lines, UNTIDY } from '../support/dxf';
import { STRIP_MSH } from '../support/mesh-files';
import { expect, test } from './window';

async function written(app, name) {
  await app.expectMessage(`“${name}” is written`, () => app.fill('File name', name));
  return readFileSync(join(app.folder, name));
}

test('a drawing is previewed, asks for its unit, and becomes a model', async ({ app, page }) => {
  writeFileSync(join(app.folder, 'plate.dxf'), dxfText(UNTIDY, { header: [] }));
  await app.start();
  await app.button('Import DXF or mesh…').click();
  await app.fill('File name', 'plate.dxf');
  const dialog = page.getByRole('dialog', { name: 'Import “plate.dxf”' });
  await expect(app.button('Import')).toBeDisabled();
  await page.getByLabel('Unit').selectOption('cm');
  await expect(page.getByTestId('overall-size')).toHaveText('1000 × 500 mm');
  await expect(page.getByTestId('open-end')).toHaveCount(2);
  await expect(dialog).toContainText(/Gaps closed: 1.*TEXT entities: 1/);
  await app.photograph('import');
  await page.getByLabel('Holes').uncheck();
  await expect(page.getByTestId('import-found')).toHaveText('1 region, 0 holes, area 500000 mm²');
  await page.getByLabel('Holes').check();
  await app.button('Import').click();
  expect((await app.save('plate')).regions.region1.holes).toEqual([['circle1']]);
});

test('dropped files are imported or explained, and an open outline can be closed', async ({ app, page }) => {
  await app.start();
  await app.drop('part.dwg', 'AC1032');
  await expect(page.getByRole('alert')).toContainText('Save As');
  await app.drop(
    'open.dxf',
    dxfText(
      lines([
        [0, 0],
        [90, 0],
        [90, 40],
        [0, 40],
        [0, 1],
      ]),
    ),
  );
  await expect(page.getByRole('dialog')).toContainText('An outline is open between');
  await app.fill('Close gaps to', '1,5');
  await expect(page.getByTestId('import-found')).toContainText('area 3600 mm²');
  await app.button('Cancel').click();

  await app.drop('strip.msh', STRIP_MSH);
  await app.button('Import').click();
  await app.item('long edges').click();
  await app.properties.getByRole('button', { name: 'Pressure' }).click();
  const { loads, groups } = await app.save('strip');
  expect(Object.values(loads)[0].on).toEqual(groups['long edges'].on);
});

test('one step solves and reports, with the views that were kept', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.fill('Prepared by', 'Μηχανικός');
  await app.menu('Export', 'Report as PDF…');
  expect(String((await written(app, 'first.pdf')).subarray(0, 4))).toBe('%PDF');

  await page.getByLabel('Field').selectOption('sxy');
  await app.hover([55, 90]);
  await app.zoomIn(600);
  const zoomed = await app.view();
  await app.button('Keep this view').click();
  await app.fill('Name of the view', 'The fillet');
  await expect(page.getByText('from an earlier model')).toBeHidden();
  await page.getByLabel('Field').selectOption('mises');
  await app.button('Fit').click();
  await app.button('Show The fillet').click();
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('Shear stress xy');
  expect((await app.view()).scale).toBeCloseTo(zoomed.scale, 6);
  await app.photograph('kept-view');

  await app.menu('Export', 'Report as HTML…');
  expect(String(await written(app, 'second.html'))).toMatch(/Μηχανικός[^]*Shear stress xy[^]*Figure \d+\. The fillet/);
  await app.menu('Export', 'Picture…');
  await page.getByLabel('Width').fill('640');
  await app.button('Export…').click();
  expect((await written(app, 'fillet.png')).readUInt32BE(16)).toBe(640);
  expect((await app.save('bracket')).views['The fillet'].field).toBe('sxy');
});

test('an export that must solve first still has the cut line that was drawn', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.solve();
  await app.button('Cut line').click();
  await app.click([100, 80], [100, 128]);
  await expect(page.getByRole('table', { name: 'Resultants' })).toBeVisible();
  await app.tab('Parameters');
  await app.fill('Value of load', '5 kN');
  await app.menu('Export', 'Cuts as CSV…');
  expect(String(await written(app, 'line.csv'))).toContain('Cut line');
});

test('a cancelled export leaves nothing', async ({ app, page }) => {
  await app.startExample('Tuning fork');
  await app.menu('Export', 'Animation…');
  // The largest animation takes long enough to be cancelled, even if the page is slow to react.
  for (const side of ['Width', 'Height']) await page.getByLabel(side).fill(String(LARGEST_ANIMATION));
  await app.button('Export…').click();
  await app.fill('File name', 'mode.gif');
  await page.getByRole('alert').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toBeHidden();
  expect(existsSync(join(app.folder, 'mode.gif'))).toBe(false);
});

test('every file of a released format is opened and drawn', async ({ app, page }) => {
  await app.startEmpty();
  const folder = 'test/compatibility';
  for (const path of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.bracket'))) {
    await app.drop(
      'a.bracket',
      JSON.stringify({ ...JSON.parse(readFileSync(join(folder, path), 'utf8')), title: path }),
    );
    await expect(page.getByTestId('document-name')).toHaveText(path);
    await app.item('Analysis').click();
  }
});
