import { formatQuantity } from '../../app/result/quantity-text';
import { bracket } from '../support/program';
import { expect, test } from './window';

test('a new user draws, loads, solves and reads a bracket', async ({ app, page }) => {
  await app.startEmpty();
  for (const lack of ['Draw a closed outline', 'Choose a material', 'Add a support', 'Add a load'])
    await expect(page.getByRole('tree')).toContainText(lack);
  await app.photograph('empty');

  await app.button('Polyline').click();
  await app.click([0, 0], [40, 0], [40, 90]);
  await app.hover([100, 90]);
  await app.photograph('drawing');
  await app.enter(120);
  await app.enter(30, 90);
  await app.click([0, 120], [0, 0]);
  await expect(app.item('region1')).toBeVisible();

  await app.button('Fillet').click();
  await app.enter(20);
  await app.hover([40, 90]);
  await app.photograph('fillet');
  await app.click([40, 90]);

  await app.press('c');
  await app.click([20, 20]);
  await app.enter(6);
  await app.enter(20, 100);
  await app.enter('6,0');
  await app.press('Escape');

  await app.properties.getByLabel('Material').selectOption('Steel S355');
  await app.fill('Thickness', '1,2 cm');
  await app.click([26, 20]);
  await app.shiftClick([26, 100]);
  await app.photograph('selection');
  await app.button('Fixed').click();
  await app.photograph('support');
  await app.click([160, 105]);
  await app.button('Force').click();
  await app.fill('Fy', '-4 kN');
  await expect(page.getByRole('status')).toHaveText('Ready to solve');
  await app.photograph('load');

  await app.solve();
  await app.photograph('story');
  const model = await app.save();
  expect(
    Object.values(model.curves)
      .map(({ type }) => type)
      .sort(),
  ).toEqual(['arc', 'circle', 'circle', ...Array(6).fill('line')]);
  expect(model.regions.region1).toMatchObject({
    holes: [['circle1'], ['circle2']],
    material: 'Steel S355',
    thickness: '1.2 cm',
  });
  expect(Object.values(model.points)).toEqual(
    expect.arrayContaining([
      [160, 90],
      [160, 120],
      [40, 70],
      [60, 90],
    ]),
  );

  const { probes } = JSON.parse(bracket(['solve', app.saved, '--json']).stdout);
  for (const name of ['Peak stress', 'Mean uy on line4']) {
    const { value, range } = formatQuantity(probes[name]);
    await expect(app.row(name).locator('.value')).toContainText(value);
    await expect(app.row(name).locator('.range')).toHaveText(range);
  }
  await expect(app.row('Mean uy on line4')).toContainText('Guaranteed');
  expect(probes['Mean uy on line4'].lower).toBeLessThan(probes['Mean uy on line4'].upper);
  // Beam theory at the foot of the fillet gives 4000 · 100 / (12 · 30² / 6) = 222 MPa, which the fillet raises.
  expect(probes['Peak stress'].value / 222).toBeGreaterThan(1.2);
  expect(probes['Peak stress'].value / 222).toBeLessThan(1.6);
});

test('the same can be done by keyboard alone', async ({ app, page }) => {
  await app.startEmpty();
  await app.press('r');
  await app.enter(0, 0);
  await app.enter(100, 10);
  await app.press('Escape');

  const add = async (noun, choice) => {
    await app.button(`Add ${noun}`).focus();
    await app.press('Enter');
    await page.getByRole('menuitem', { name: choice, exact: true }).focus();
    await app.press('Enter');
    await expect(app.item(choice)).toBeVisible();
  };
  const putOn = async (curve) => {
    await page.getByLabel('Add by name').focus();
    await page.getByLabel('Add by name').selectOption(curve);
  };
  await add('material', 'Steel S235');
  await add('support', 'Held in x');
  await putOn('line4');
  await add('load', 'Force');
  await putOn('line2');
  await app.fill('Fx', '21 kN');
  await app.press('F5');
  await app.solved();
  // F L / E A
  await expect(app.row('Mean ux on line2').locator('.value')).toContainText('0.1000');
  await expect(app.row('Peak stress').locator('.value')).toContainText('210.0');
  await app.photograph('uniform');

  await app.item('Regions').focus();
  await app.press('ArrowDown', 'Enter');
  await expect(app.properties.getByRole('heading', { name: 'Region', exact: true })).toBeVisible();
});
