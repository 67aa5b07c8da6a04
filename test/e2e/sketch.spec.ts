import { resolveModel } from '../../app/problem/resolve';
import { validateModel } from '../../app/problem/read';
import { CLAMPED, rectangle } from '../support/models';
import { expect, test } from './window';

const areas = (model) =>
  resolveModel(
    validateModel({ ...model, materials: { m: { E: 1, nu: 0 } }, regions: withMaterial(model.regions) }),
  ).part.faces.map(({ area }) => area);
const withMaterial = (regions) =>
  Object.fromEntries(Object.entries(regions).map(([name, region]) => [name, { ...region, material: 'm' }]));
const PLATE = rectangle([0, 0, 200, 100], {
  units: 'mm-N',
  ...CLAMPED,
  loads: { push: { type: 'pressure', on: ['top'], value: 2 } },
});

test('slots, arcs, splines, chamfers and patterns', async ({ app, page }) => {
  await app.startWith(PLATE);
  await app.press('o');
  await app.click([30, 25], [70, 25]);
  await app.enter(10);
  await app.press('h');
  await app.enter(10);
  await app.click([200, 0]);
  await app.press('c');
  await app.drag([150, 80], [155, 80]);
  await app.press('Escape');

  await app.drag([140, 90], [160, 70]);
  await app.press('Shift+P');
  await app.enter(6);
  await app.click([150, 50]);
  await app.drag([15, 40], [85, 10]);
  await app.press('i');
  await app.click([0, 50], [100, 50]);
  let area = 20000 - 50 - 2 * (400 + 25 * Math.PI) - 6 * 25 * Math.PI;
  expect(areas(await app.save('given'))).toEqual([expect.closeTo(area, 6)]);

  await app.press('a');
  await app.click([80, 0], [120, 0], [100, 20]);
  await app.press('t');
  await app.hover([90, 0]);
  await app.photograph('trim');
  await app.click([90, 0]);
  area -= 200 * Math.PI;
  expect(areas(await app.save('given'))).toEqual([expect.closeTo(area, 6)]);

  await app.press('b');
  await app.click([90, 45], [110, 50], [105, 75], [90, 65], [90, 45]);
  await app.press('d');
  await app.click([0, 0], [30, 25]);
  await expect(page.getByTestId('ruler')).toContainText('39.0512 mm · Δx 30 · Δy 25');
  await app.photograph('sketch');
  expect((await app.save('given')).regions.body.holes).toHaveLength(9);
});

test('moving, copying, dragging and snapping', async ({ app }) => {
  await app.startWith(PLATE);
  await app.press('c');
  await app.click([50, 50]);
  await app.enter(10);
  await app.press('Escape', 'm');
  await app.click([60, 50]);
  await app.press('Enter');
  await app.click([50.7, 50.6]);
  await app.enter(-12.5, 3);
  await app.press('k');
  await app.click([37.5, 53]);
  await app.enter(100);
  await app.drag([200, 100], [220.8, 109.3]);
  await app.press('l');
  await app.click([101, 0.5], [110.5, 104]);
  const model = await app.save('given');
  expect([model.curves.circle1.center, model.curves.circle2.center, model.points.P2]).toEqual([
    [37.5, 53],
    [137.5, 53],
    [220, 110],
  ]);
  expect(Object.values(model.points)).toEqual(
    expect.arrayContaining([
      [100, 0],
      [110, 105],
    ]),
  );
  expect(Object.keys(model.regions)).toHaveLength(2);
  expect(model.loads.push.on).toEqual(['top', 'top.2']);
});

test('the view pans, zooms at the cursor and fits', async ({ app, page }) => {
  await app.startWith(PLATE);
  const fitted = await app.view();
  const corner = (await app.pixel([200, 100])).map(Math.round);
  await page.mouse.move(...corner);
  await app.zoomIn(400);
  expect((await app.view()).scale).toBeGreaterThan(1.5 * fitted.scale);
  expect(await app.pixel([200, 100])).toEqual(corner.map((part) => expect.closeTo(part, -0.5)));
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(corner[0] - 90, corner[1] + 40, { steps: 3 });
  await page.mouse.up({ button: 'right' });
  expect(await app.pixel([200, 100])).toEqual([
    expect.closeTo(corner[0] - 90, -0.5),
    expect.closeTo(corner[1] + 40, -0.5),
  ]);
  await app.press('z');
  expect(await app.view()).toEqual(fitted);
});

test('a load that loses its curve is flagged, and a problem shows its place', async ({ app, page }) => {
  await app.startWith(PLATE);
  await app.click([60, 100]);
  await app.press('Delete');
  await app.button('Solve').click();
  await page.getByRole('button', { name: /outline of region "body" is open/ }).click();
  await expect(page.getByTestId('marked')).toBeVisible();
  await app.photograph('problem');
  await app.press('l');
  await app.click([0, 100], [200, 100]);
  await app.press('Escape', 'Escape');
  await page.getByRole('button', { name: /there is no curve "top"/ }).click();
  await expect(app.properties).toContainText('top (deleted)');
  await app.photograph('lost-curve');
  await app.button('Remove top').click();
  await app.button('Pick').click();
  await app.click([60, 100]);
  await app.press('Enter');
  await app.solve();
  await expect(page.getByRole('row', { name: /All loads/ })).toContainText('-400');
});

test('parameters re-shape the part, and changing units converts it', async ({ app, page }) => {
  await app.startEmpty();
  await app.tab('Parameters');
  await app.button('Add parameter').click();
  await app.enter('w');
  await app.fill('Value of w', '120');
  await app.hover([50, 50]);
  await app.press('Escape', 'r');
  await app.enter(0, 0);
  await app.enter('=w', 'w/2');
  await app.press('Escape');
  await app.fill('Value of w', '2,54 dm');
  await expect(page.getByRole('alert')).toContainText('"dm" is not a unit');
  await app.fill('Value of w', '254');
  await app.photograph('parameters');
  await page.getByLabel('Units').selectOption('in-lbf');
  const model = await app.save();
  expect([model.parameters.w, model.points.P3, model.regions.region1.thickness]).toEqual([
    10,
    ['w', '0.5*w'],
    expect.closeTo(10 / 25.4, 12),
  ]);

  const slider = await page.getByLabel('Drag w').boundingBox();
  await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width, slider.y + slider.height / 2, { steps: 3 });
  await expect(page.getByLabel('Value of w')).toHaveValue('20');
  await page.mouse.up();
  await app.press('Control+z');
  await expect(page.getByLabel('Value of w')).toHaveValue('10');
});
