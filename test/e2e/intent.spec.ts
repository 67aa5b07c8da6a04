// The window solves what the user meant, or says why it does not.
import { CLAMPED, merged, rectangle, withHole } from '../support/models';
import { expect, test } from './window';

/** With ν = 0 its end moves by F L / E A, which is 1 mm for 20 kN. */
const BAR = rectangle([0, 0, 200, 40], {
  ...CLAMPED,
  units: 'mm-N',
  parameters: { share: 1 },
  regions: { body: { thickness: 10 } },
  materials: { m: { E: 1e4, nu: 0, density: '7850 kg/m^3' } },
  loads: { Pull: { type: 'force', on: ['right'], value: ['20000*share', 0] } },
  probes: { End: { type: 'mean', field: 'ux', on: ['right'] } },
});

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const problems = (page) => page.getByRole('list', { name: 'Problems' });

test('a rejected entry stops a solve, a sweep and a report, and the window leads back to it', async ({ app, page }) => {
  await app.startWith(BAR);
  await app.item('Pull').click();
  await field(page, 'Fx').fill('-50,000');
  await app.button('Solve').click();
  await expect(problems(page)).toContainText('“-50,000” was not accepted for Fx of load "Pull"');
  await app.item('wall').click();
  await app.press('F5');
  await app.menu('Export', 'Report as HTML…');
  await expect(page.getByText(/^Nothing was exported/)).toBeVisible();
  await app.tab('Sweep');
  await app.button('Run sweep').click();
  await expect(page.getByText(/^The sweep has not started/)).toBeVisible();
  await expect(page.getByTestId('verdict')).toBeHidden();

  await app.button('Go to it').click();
  await expect(field(page, 'Fx')).toBeFocused();
  await expect(field(page, 'Fx')).toHaveValue('-50,000');
  await app.photograph('rejected-entry');
  await app.fill('Name', 'Push');
  await expect(problems(page)).toContainText('Fx of load "Push"');
  await app.fill('Fx', '-50000');
  await app.solve();
  await expect(app.row('End').locator('.value')).toContainText('-2.500');
});

test('live solving waits for a rejected entry to be discarded', async ({ app, page }) => {
  await app.startWith(BAR);
  await app.solve();
  await app.item('m').click();
  await app.properties.getByRole('textbox').nth(1).fill('stiff');
  await app.tab('Parameters');
  await page.getByLabel('Solve while dragging').check();
  await app.fill('Value of share', '3');
  await expect(page.getByTestId('verdict')).toHaveText('Out of date: an entry was not accepted');
  await app.tab('Results');
  await expect(app.row('End').locator('.value')).toContainText('1.000');
  await app.tab('Problems');
  await app.button('Discard').click();
  await app.tab('Results');
  await expect(app.row('End').locator('.value')).toContainText('3.000');
});

test('every kind of field keeps its rejected text until it is corrected or discarded', async ({ app, page }) => {
  const time = [0, 1].map((t) => [t, t]);
  await app.startWith(
    merged(BAR, { analysis: { type: 'transient', duration: 1, steps: 4 }, loads: { Pull: { time } } }),
  );
  for (const [open, name, text] of [
    [() => app.item('Model').click(), 'Thickness', '12 kg'],
    [() => app.item('Analysis').click(), 'Steps', '2.5'],
    [() => app.item('Mesh').click(), 'Size', 'fine'],
    [() => app.item('Pull').click(), 'Table of time and factor', 'soon'],
    [() => app.item('wall').click(), 'Name', ' '],
    [() => app.tab('Parameters'), 'Value of share', '1,500'],
  ]) {
    await open();
    await field(page, name).fill(text);
    await app.press('F5');
    await expect(problems(page)).toContainText('was not accepted');
    await app.item('End').click();
    await app.button('Go to it').click();
    await expect(field(page, name)).toBeFocused();
    await expect(field(page, name)).toHaveValue(text);
    await app.press('Escape');
    await expect(page.getByRole('status').last()).toHaveText('Ready to solve');
  }
  await expect(page.getByTestId('verdict')).toBeHidden();
});

test('a valid entry is taken without Enter, however the field is left', async ({ app, page }) => {
  await app.startWith(BAR);
  for (const [index, leave] of [() => app.click([100, 40]), () => app.item('wall').click()].entries()) {
    await app.item('Pull').click();
    await field(page, 'Fx').fill(String(index + 1));
    await leave();
    expect((await app.save('given')).loads.Pull.value).toEqual([index + 1, 0]);
  }
  await app.item('Pull').click();
  await field(page, 'Fx').fill('40 kN');
  await app.press('F5');
  await expect(app.row('End').locator('.value')).toContainText('2.000');
});

test('gravity starts at g, and a zero load and an opened slot are flagged', async ({ app, page }) => {
  await app.startWith(BAR);
  await app.click([100, 20]);
  await app.button('Gravity').click();
  await expect(field(page, 'gy')).toHaveValue('-9806.65');
  await app.fill('gy', '0');
  await app.tab('Problems');
  await expect(problems(page)).toContainText('Load "Gravity" is zero');

  await app.button('Slot').click();
  await app.enter(60, 20);
  await app.click([140, 20]);
  await app.enter(16);
  await app.press('Escape');
  await app.click([100, 28]);
  await app.press('Delete');
  await problems(page).getByText('bound nothing and carry nothing').click();
  await expect(app.properties).toContainText('3 selected');
  await app.photograph('oversights');
  await app.expectMessage('Solved with 2 warnings', () => app.solve());
  await app.photograph('oversights-solved');
});

test('a hole that is dragged across an edge and back is a hole again, or a notch if it is kept', async ({
  app,
  page,
}) => {
  await app.startWith(merged(BAR, withHole([100, 20], 10)));
  await app.drag([110, 20], [110, 35]);
  await app.tab('Problems');
  await expect(problems(page)).toContainText('The hole "hole" is no longer clear inside a region');
  await app.photograph('hole-on-edge');
  await app.fill('Centre y', '20');
  await expect(page.getByRole('status')).toHaveText('Ready to solve');
  const { regions, curves } = await app.save('given');
  expect(regions).toMatchObject({ body: { holes: [['hole']] } });
  expect(Object.keys(curves)).toHaveLength(5);

  await app.fill('Centre y', '40');
  await app.button('Keep it there').click();
  await expect(page.getByRole('status')).toHaveText('Ready to solve');
  const notched = (await app.save('given')).regions.body;
  expect([notched.holes, notched.outline.length]).toEqual([undefined, 6]);
  await app.photograph('notch');
});
