import { CLAMPED, rectangle } from '../support/models';
import { expect, test } from './window';

const BAR = rectangle([0, 0, 200, 40], { units: 'mm-N', ...CLAMPED, materials: { m: { E: 1000, nu: 0 } } });

test('a force on a point is given a width, and a singular peak is not given a number', async ({ app, page }) => {
  await app.startWith({
    ...BAR,
    materials: { m: { E: 1000, nu: 0.3, yield: 50 } },
    probes: { Peak: { type: 'max', field: 'mises' } },
  });
  await app.click([200, 40]);
  await app.button('Force').click();
  await app.fill('Fy', '-10');
  await expect(page.getByLabel('Width')).toHaveValue('5');
  await app.fill('Width', '');
  await expect(app.properties).toContainText('infinite energy');
  await app.photograph('width');
  await app.button('Use 5 mm').click();
  await app.solve();
  await expect(app.row('Peak, at a singular point')).toContainText(/unbounded\s*Singular/);
  await expect(app.row('Peak')).toContainText('the regular peak');
  await expect(page.getByTestId('failure')).toBeHidden();
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('≥');
  await app.photograph('singular');
});

test('a cantilever that yields is called failing, and nothing on it reads more than its label', async ({
  app,
  page,
}) => {
  await app.startWith(
    rectangle([0, 0, 200, 100], {
      ...CLAMPED,
      units: 'mm-N',
      regions: { body: { thickness: 10 } },
      materials: { m: { E: 210000, yield: 235 } },
      loads: { Tip: { type: 'force', on: ['right'], value: [0, -25000] } },
      probes: { Peak: { type: 'max', field: 'mises' } },
    }),
  );
  await app.solve();
  await expect(page.getByTestId('failure')).toHaveText(/^FAILS: the safety factor against yield is 0\.6/);
  await expect(page.getByTestId('verdict')).not.toHaveClass(/good/);
  await expect(app.row('Safety factor')).toContainText(/Failing\s*by the peak stress/);
  // 6 F L / (t h²)
  await expect(app.row('Section stress').locator('.value')).toHaveText(/^300(\.0+)?\s*MPa/);
  await expect(app.row('Largest displacement')).toBeVisible();
  const label = await page.getByTestId('marker').filter({ hasText: 'Max' }).textContent();
  await app.hover([6, 97]);
  const read = Number.parseFloat(await page.getByTestId('readout').textContent());
  expect(read).toBeGreaterThan(250);
  expect(read).toBeLessThanOrEqual(Number.parseFloat(label.replace('Max', '')));
  await app.photograph('failing');
});

test('springs, stiffeners, load cases and their envelope', async ({ app, page }) => {
  await app.startWith({ ...BAR, supports: undefined });
  await app.click([0, 20]);
  await app.button('Spring').click();
  await app.fill('Normal stiffness', '5');
  await app.fill('Tangential stiffness', '5');
  for (const [force, name] of [
    ['400', 'pull'],
    ['-200', 'push'],
  ]) {
    await app.click([200, 20]);
    await app.button('Force').click();
    await app.fill('Fx', force);
    await app.fill('Load case', name);
  }
  await app.menu('Add', 'Combination');
  await app.fill('Factor of pull', '2');
  await app.menu('Add', 'Combination');
  await app.fill('Factor of pull', '');
  await app.photograph('combination');
  await app.solve();

  // The spring and the bar each give 1 mm for 200 N.
  await app.properties.getByLabel('Loads', { exact: true }).selectOption('case pull');
  await expect(app.row('Mean ux on right')).toContainText(/4\.0000.*Guaranteed/);
  await app.properties.getByLabel('Loads', { exact: true }).selectOption('lowest');
  await page.getByLabel('Field').selectOption('sxx');
  await expect(app.row('Mean ux on right, highest')).toContainText(/6\.0000.*from Combination/);
  await expect(app.row('Mean ux on right, lowest')).toContainText(/-2\.0000.*from Combination 2/);
  await app.hover([100, 20]);
  await expect(page.getByTestId('readout')).toContainText('-5 MPa');

  await app.button('Model').click();
  await app.click([100, 40]);
  await app.button('Stiffener').click();
  await app.fill('Area', '10');
  await app.photograph('stiffener');
  await app.solve();
  await app.properties.getByLabel('Loads', { exact: true }).selectOption('');
  await expect(app.row('Stiffener')).toContainText('axial stress');
});

test('a material can be made orthotropic', async ({ app, page }) => {
  await app.startWith({
    ...BAR,
    loads: { p: { type: 'force', on: ['right'], value: [400, 0] } },
    probes: { End: { type: 'mean', field: 'ux', on: ['right'] } },
  });
  await app.item('m').click();
  await page.getByLabel('Kind').selectOption('Orthotropic');
  for (const [label, value] of [
    ['E1', '4 GPa'],
    ['E2', '500'],
    ['ν12', '0'],
    ['G12', '300'],
    ['Angle of axis 1', '90'],
  ])
    await app.fill(label, value);
  await app.photograph('orthotropic');
  await app.solve();
  await expect(app.row('End').locator('.value')).toContainText('4.0000');
});

test('a parameter sweep gives a table and a chart', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.tab('Sweep');
  await page.getByLabel('Parameter to sweep').selectOption('load');
  await page.getByLabel('From', { exact: true }).fill('2 kN');
  await page.getByLabel('To', { exact: true }).fill('6 kN');
  await app.fill('Step', '2');
  const rows = page.getByRole('table', { name: 'Sweep' }).locator('tbody tr');
  await expect(rows).toHaveCount(3);
  const deflections = await rows.locator('td:nth-child(3)').allTextContents();
  expect(deflections.map((text) => text / deflections[0])).toEqual([1, 2, 3].map((ratio) => expect.closeTo(ratio, 2)));
  await expect(page.getByRole('img', { name: 'Peak stress (MPa)' }).locator('canvas')).toBeVisible();
  await app.photograph('sweep');
});

test('results follow a parameter while it is dragged', async ({ app, page }) => {
  await app.startExample('Wall bracket');
  await app.tab('Parameters');
  await page.getByLabel('Solve while dragging').check();
  const legend = page.locator('.legend');
  const peak = async () => Math.max(...(await legend.innerText()).match(/\d+(\.\d+)?/g).map(Number));
  await expect(legend).toBeVisible();
  const before = await peak();
  const load = parseFloat(await page.getByLabel('Value of load').inputValue());
  const handle = page.getByLabel('Drag load');
  const slider = await handle.boundingBox();
  await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width, slider.y + slider.height / 2, { steps: 5 });
  await expect(handle).toHaveValue(await handle.getAttribute('max'));
  const ratio = parseFloat(await page.getByLabel('Value of load').inputValue()) / load;
  expect(ratio).toBeGreaterThan(1.3);
  await expect.poll(async () => (await peak()) / before).toBeCloseTo(ratio, 1);
  await page.mouse.up();
  await app.photograph('live');
});

for (const title of ['Lifting lug', 'Stiffened panel', 'Bimetal strip']) {
  test(`the example ${title} solves`, async ({ app }) => {
    await app.startExample(title);
    await app.photograph(`${title}-model`);
    await app.solve();
    expect(await app.colourCount()).toBeGreaterThan(15);
    await app.photograph(title);
  });
}
