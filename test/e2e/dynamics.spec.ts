import { expect, test } from './window';

test('a table is pasted as a time function, and the wave is shown by both models', async ({ app, page }) => {
  await app.startExample('Stress wave');
  await app.item('Blow').click();
  await page.getByLabel('In time', { exact: true }).selectOption('Table');
  const table = page.getByLabel('Table of time and factor');
  await table.fill('0\t0\n1\t1\t1');
  await table.blur();
  await expect(app.properties).toContainText('Row 2 has 3 columns');
  await table.fill('Zeit;Faktor\r\n0;0\r\n8e-6;0,75\r\n16 us;0\r\n');
  await table.blur();
  await app.photograph('time-function');
  expect((await app.save('wave')).loads.Blow.time).toEqual([
    [0, 0],
    [8e-6, 0.75],
    ['16 us', 0],
  ]);

  await app.item('Analysis').click();
  await app.fill('Steps', '60');
  await page.getByLabel('Damping', { exact: true }).selectOption('By ratio');
  await app.fill('Damping frequency 1', '5 kHz');
  await app.fill('Damping frequency 2', '100 kHz');
  await app.fill('Spectral radius', '0.8');
  expect((await app.save('wave')).analysis.spectralRadius).toBe(0.8);
  await app.photograph('transient-settings');
  await app.button('Solve').click();
  await expect(page.getByTestId('verdict')).toContainText(/Finished, estimated: 60 steps, the two models differ/);
  await expect(page.getByRole('figure', { name: 'History', exact: true }).getByTestId('curve')).toHaveCount(2);
  await page.getByRole('slider', { name: 'Step' }).fill('24');
  await expect(page.getByTestId('step')).toContainText('Step 24 of 60, time 3.2e-5 s');
  await app.photograph('wave');
});

test('modes are listed and animated, beside the frequency response', async ({ app, page }) => {
  await app.startExample('Tuning fork');
  await app.solve();
  await expect(app.row('Mode 2')).toContainText('409.6');
  await page.getByRole('figure', { name: 'Frequency response' }).getByTestId('curve').waitFor();
  await app.row('Mode 4').click();
  await expect(page.getByTestId('mode')).toContainText('Mode 4 of 6, 2569.1 Hz');
  const frames = async () => Number(await app.canvas.getAttribute('data-frames'));
  const before = await frames();
  await expect.poll(frames).toBeGreaterThan(before + 3);
  await app.button('Pause').click();
  await app.photograph('modes');
});
