import { rectangle } from '../support/models';
import { expect, test } from './window';

test('a crack grows while it is solved, and then plays and scrubs', async ({ app, page }) => {
  await app.startExample('Off-centre notch');
  await app.photograph('crack-model');
  const crackPaths = await app.record('[data-testid=cracks] .casing', 'd');
  await app.button('Solve').click();
  const [step, marker, cracks] = ['step', 'chart-marker', 'cracks'].map((id) => page.getByTestId(id));
  const drawn = async () => (await cracks.locator('.casing').getAttribute('d')).length;
  await expect(page.getByTestId('verdict')).toContainText('Finished');
  await expect(step).toContainText('Step 50 of 50');
  await expect(cracks).toBeVisible();
  const whole = await drawn();
  const [early] = await crackPaths();
  expect(whole).toBeGreaterThan(early.length);
  await app.photograph('crack');

  const last = await marker.getAttribute('cx');
  await page.getByRole('slider', { name: 'Step' }).fill('5');
  await expect(step).toContainText(/Step 5 of 50, load factor 4\.9/);
  expect(await drawn()).toBeLessThan(whole);
  expect(Number(await marker.getAttribute('cx'))).toBeLessThan(Number(last) / 3);
  await app.photograph('crack-peak');

  const box = await page.getByRole('img', { name: 'Chart of History' }).boundingBox();
  await page.mouse.click(box.x + 0.55 * box.width, box.y + 0.5 * box.height);
  await expect(step).toContainText(/Step 2\d of 50/);
  await app.button('Play').click();
  await expect(step).toContainText('Step 50 of 50');
  await expect(app.button('Play')).toBeVisible();
  await app.tab('Results');
  await expect(app.row('Load factor, highest')).toContainText(/4\.9\d*\s*Estimated/);
});

test('a crack is drawn, judged by its intensity, and then grown', async ({ app, page }) => {
  await app.startWith(
    rectangle([0, 0, 100, 60], {
      units: 'mm-N',
      materials: { m: { E: 30000 } },
      supports: { wall: { on: ['left'], ux: 0, uy: 0 }, grip: { on: ['right'], ux: 0.02 } },
      probes: { Load: { type: 'reaction', support: 'grip', component: 'x' } },
    }),
  );
  await app.button('Crack').click();
  await app.enter(50, 0);
  await app.enter(20, 70);
  await app.press('Escape', 'Escape');
  await expect(app.item('Crack')).toBeVisible();
  await app.solve();
  await expect(app.row('Tip 1, KI')).toContainText('MPa·√mm');
  await expect(app.row('Tip 1, kink angle')).toContainText('°');
  await app.photograph('intensity');

  await app.item('m').click();
  await page.getByLabel('Cracks can start and grow in it').check();
  await app.fill('Strength', '3');
  await app.fill('Fracture energy', '40 J/m^2');
  await app.photograph('fracture-material');
  await app.item('Analysis').click();
  await page.getByLabel('Analysis type').selectOption('Fracture');
  await app.fill('Steps', '4');
  await app.fill('Then to (2)', '0');
  await app.photograph('fracture-settings');
  expect((await app.save('given')).analysis).toEqual({ type: 'fracture', control: { to: [1, 0] }, steps: 4 });
  await app.press('F5');
  await expect(page.getByTestId('verdict')).toContainText('Finished, estimated: 8 steps');
});

test('a curve is made cohesive, and a cancelled run keeps its steps', async ({ app, page }) => {
  await app.startExample('Double cantilever beam');
  await app.item('Adhesive').click();
  await app.press('Delete');
  await app.click([100, 0]);
  await app.button('Cohesive').click();
  await app.fill('Strength', '20');
  await app.fill('Fracture energy', '0.5');
  await app.photograph('cohesive');
  await app.item('Analysis').click();
  await app.fill('Steps', '3000');
  await app.button('Solve').click();
  await expect(page.getByTestId('cracks')).toBeVisible();
  await app.press('Shift+F5');
  await expect(page.getByTestId('verdict')).toContainText('Unfinished');
  await expect(page.getByTestId('step')).toContainText('of 3000');
});
