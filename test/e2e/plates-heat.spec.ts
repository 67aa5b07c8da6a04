import { rectangle } from '../support/models';
import { expect, test } from './window';

const numberIn = async (cell) => Number((await cell.textContent()).replace('−', '-').match(/-?[\d.]+(e-?\d+)?/)[0]);
const BARE = { units: 'mm-N', probes: { 'Peak stress': { type: 'max', field: 'mises' } } };

test('a sheet becomes a plate, is supported and loaded, and is orbited', async ({ app, page }) => {
  await app.startWith(
    rectangle([0, 0, 1000, 1000], { ...BARE, materials: { m: { E: 10920 } }, regions: { body: { thickness: 10 } } }),
  );
  await page.getByLabel('Physics').selectOption('Thin plate');
  await app.drawing.focus();
  await app.press('Control+a');
  await app.button('Simple or column').click();
  await app.click([400, 400]);
  await app.button('Pressure').click();
  await app.fill('p', '1 kPa');
  await app.menu('Add', 'Probe: Point value');
  await app.photograph('plate-model');
  await app.solve();
  // Navier's series gives 0.00406235 q L⁴ / D.
  expect(await numberIn(app.row('Probe w').locator('.value'))).toBeCloseTo(4.06235, 2);
  await expect(app.row('Probe w')).toContainText('Guaranteed');

  await page.getByRole('button', { name: '3D view' }).focus();
  await app.press('Escape');
  const outline = () => page.locator('.undeformed').getAttribute('d');
  const before = await outline();
  await app.drag([500, 500], [650, 550]);
  expect(await outline()).not.toBe(before);
  await app.photograph('plate-orbit');
  await app.menu('Export', 'Keep this view');
  const [{ orbit }] = Object.values((await app.save('given')).views);
  expect(orbit[0]).toBeGreaterThan(-25);

  await app.button('3D view').click();
  await app.hover([500, 500]);
  await expect(page.getByTestId('readout')).toContainText(/4\.06 mm at \(50\d|49\d/);
});

test('heat is set up, flows as arrows, and then loads the same part', async ({ app, page }) => {
  const steel = { E: 2e5, expansion: 1e-5, conductivity: 50 };
  await app.startWith(rectangle([0, 0, 100, 40], { ...BARE, materials: { m: steel } }));
  await page.getByLabel('Physics').selectOption('Heat conduction');
  await app.click([0, 20]);
  await app.button('Temperature').click();
  await app.fill('Temperature value', '120');
  await app.click([100, 20]);
  await app.button('Convection').click();
  await app.fill('Ambient', '20');
  await app.fill('Coefficient', '500 W/m^2/K');
  await app.photograph('heat-model');
  await app.solve();
  // Conduction along the bar and convection at its end have the same thermal resistance.
  expect(await numberIn(app.row('Mean T on right').locator('.value'))).toBeCloseTo(70, 3);
  await expect(page.getByTestId('trajectories')).toHaveAttribute('d', /M/);

  await app.item('Model').click();
  await page.getByLabel('Physics').selectOption('Plane strain');
  await app.item('Computed temperature').click();
  await app.fill('Stress-free', '20');
  await app.solve();
  // A linear temperature stresses a free part only across its plane, by E α ΔT.
  expect(await numberIn(app.row('Peak stress').locator('.value'))).toBeCloseTo(200, 0);
  await app.photograph('coupled');
});

for (const title of ['Floor slab', 'Circular cover', 'Cooling fin', 'Thermal bridge']) {
  test(`the example "${title}" is solved and drawn`, async ({ app }) => {
    await app.startExample(title);
    await app.photograph(`${title}-model`);
    await app.solve();
    expect(await app.colourCount()).toBeGreaterThan(15);
    await app.photograph(title);
  });
}
