import { test as base, expect } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../../main/browser/window';
import { startHost } from '../support/program';

/** The application as a user meets it: the built renderer, the browser host and the solver process. */
class Window {
  constructor(page, folder) {
    Object.assign(this, { page, folder });
  }

  async start(...args) {
    this.host = await startHost(this.folder, [...args, '--browser']);
    await this.page.goto(this.host.url);
  }

  async startWith(model) {
    writeFileSync(join(this.folder, 'given.bracket'), JSON.stringify(model));
    this.saved = join(this.folder, 'given.bracket');
    await this.start('given.bracket');
    await expect(this.drawing).toBeVisible();
  }

  async startEmpty() {
    await this.start();
    await this.button('New model').click();
    await expect(this.drawing).toBeVisible();
  }

  async startExample(title) {
    await this.start();
    await this.page.getByRole('button', { name: title }).click();
    await expect(this.drawing).toBeVisible();
  }

  get drawing() {
    return this.page.getByRole('application', { name: 'Drawing' });
  }

  get properties() {
    return this.page.getByRole('complementary', { name: 'Properties' });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  item(name) {
    return this.page.getByRole('treeitem', { name, exact: true });
  }

  row(name) {
    return this.page.getByRole('row', { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  async view() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    return JSON.parse(await this.drawing.getAttribute('data-view'));
  }

  /** Where a point of the model is on the page. */
  async pixel([x, y]) {
    const { centre, scale, width, height } = await this.view();
    const box = await this.drawing.boundingBox();
    return [box.x + width / 2 + (x - centre[0]) * scale, box.y + height / 2 - (y - centre[1]) * scale];
  }

  async hover(at) {
    await this.page.mouse.move(...(await this.pixel(at)));
  }

  async click(...places) {
    for (const at of places) await this.page.mouse.click(...(await this.pixel(at)));
  }

  async shiftClick(at) {
    await this.page.keyboard.down('Shift');
    await this.click(at);
    await this.page.keyboard.up('Shift');
  }

  async drag(from, to) {
    await this.hover(from);
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixel(to)), { steps: 4 });
    await this.page.mouse.up();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types values into a tool's fields, with Tab between them and Enter after. */
  async enter(...values) {
    for (const [index, value] of values.entries()) {
      if (index) await this.press('Tab');
      await this.page.keyboard.type(String(value));
    }
    await this.press('Enter');
  }

  async fill(label, text) {
    await this.page.getByRole('textbox', { name: label, exact: true }).fill(text);
    await this.press('Enter');
  }

  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      ([title, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], title));
        return transfer;
      },
      [name, text],
    );
    await this.page.locator('.window').dispatchEvent('drop', { dataTransfer });
  }

  async menu(name, command) {
    await this.page.getByRole('menuitem', { name, exact: true }).click();
    await this.page.getByRole('menu').getByRole('menuitem', { name: command }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  async solve() {
    await this.button('Solve').click();
    await this.solved();
  }

  async solved() {
    await expect(this.page.getByTestId('verdict')).toContainText('Converged');
    await expect(this.page.getByTestId('mesh-canvas')).not.toHaveAttribute('data-frames', '0');
  }

  /** Saves, asking for a name the first time, and gives what is then in the file. */
  async save(name = 'part') {
    const before = this.saved && statSync(this.saved).ino;
    await this.press('Control+s');
    if (!this.saved) await this.fill('File name', name);
    this.saved ??= join(this.folder, `${name}.bracket`);
    await expect(this.page.getByTestId('document-name')).toHaveText(name);
    // A save replaces the file.
    await expect.poll(() => statSync(this.saved).ino).not.toBe(before);
    return JSON.parse(readFileSync(this.saved, 'utf8'));
  }

  /** How many clearly different, saturated colours a picture of the drawing holds. */
  async colourCount() {
    const picture = (
      await this.page.getByTestId('mesh-canvas').screenshot({ style: '.legend, .viewport { visibility: hidden }' })
    ).toString('base64');
    return this.page.evaluate(async (base64) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const colours = new Set();
      for (let i = 0; i < data.length; i += 4) {
        const rgb = [...data.subarray(i, i + 3)];
        if (Math.max(...rgb) - Math.min(...rgb) > 50) colours.add(rgb.map((part) => part >> 4).join());
      }
      return colours.size;
    }, picture);
  }

  /** Pictures of the window in both themes, to be looked at. */
  async photograph(name) {
    if (process.env.BRACKET_NO_PICTURES) return;
    mkdirSync('test-results/screens', { recursive: true });
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.evaluate(
        () =>
          new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve, 50)))),
      );
      await this.page.screenshot({ path: `test-results/screens/${name}-${colorScheme}.png` });
    }
  }
}

/** Every test fails on a console error, an uncaught exception, or a request that leaves the host. */
export const test = base.extend({
  chromiumFound: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use, info) => {
      info.skip(!findChromium(), 'Install Chromium or Chrome, or set BRACKET_BROWSER.');
      await use(true);
    },
    { auto: true },
  ],
  app: async ({ page }, use) => {
    const app = new Window(page, mkdtempSync(join(tmpdir(), 'bracket-test-')));
    const faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on(
      'request',
      (request) => /^(http:\/\/127\.0\.0\.1:|data:)/.test(request.url()) || faults.push(request.url()),
    );
    await use(app);
    await page.close();
    await app.host?.stop();
    rmSync(app.folder, { recursive: true, force: true });
    expect(faults).toEqual([]);
  },
});

export { expect };
