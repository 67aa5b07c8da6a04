import { test as base, expect } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../../main/browser/window';
import { startHost } from '../support/program';

/** The application as a user meets it: the built renderer, the browser host and the solver process. */
class Window {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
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

  get canvas() {
    return this.page.getByTestId('mesh-canvas');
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

  /** The camera's view and the drawing's place on the page, once the camera has followed the last change of layout. */
  async layout() {
    const handle = await this.page.waitForFunction(() => {
      const drawing = document.querySelector('[data-view]');
      if (!drawing || document.fonts.status !== 'loaded') return undefined;
      const view = JSON.parse(drawing.dataset.view);
      const { x, y, width, height } = drawing.getBoundingClientRect();
      const isResized = Math.abs(view.width - width) < 0.5 && Math.abs(view.height - height) < 0.5;
      return isResized && { view, x, y };
    });
    return handle.jsonValue();
  }

  async view() {
    return (await this.layout()).view;
  }

  /** Where a point of the model is on the page. */
  async pixel([x, y]) {
    const { view, x: left, y: top } = await this.layout();
    const { centre, scale, width, height } = view;
    return [left + width / 2 + (x - centre[0]) * scale, top + height / 2 - (y - centre[1]) * scale];
  }

  /** Zooms in at the pointer. Playwright does not wait until the page has handled the wheel, so this does. */
  async zoomIn(wheelPixels) {
    const { scale } = await this.view();
    await this.page.mouse.wheel(0, -wheelPixels);
    await expect.poll(async () => (await this.view()).scale).toBeGreaterThan(scale);
  }

  /**
   * Records every value that an element's text, or one of its attributes, takes from now on. Returns a function that
   * gives the values so far. Use it for a state that passes by itself, which polling can miss on a busy machine.
   */
  async record(selector, attribute) {
    const handle = await this.page.evaluateHandle(
      ([query, name]) => {
        const values = [];
        new MutationObserver(() => {
          const element = document.querySelector(query);
          const value = name ? element?.getAttribute(name) : element?.textContent;
          if (value && value !== values.at(-1)) values.push(value);
        }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
        return values;
      },
      [selector, attribute],
    );
    return () => handle.jsonValue();
  }

  /** Does something, and expects the window to show a message about it. A message disappears after a few seconds. */
  async expectMessage(text, action) {
    const messages = await this.record('.toast');
    await action();
    await expect.poll(messages).toContainEqual(expect.stringContaining(text));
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
    await expect(this.canvas).not.toHaveAttribute('data-frames', '0');
    await this.drawn();
  }

  /** Waits until the mesh and its contours, if they are shown, have been drawn as they now are. */
  async drawn() {
    await expect(this.page.locator('[data-redraw-pending=true]')).toBeHidden();
  }

  /**
   * Saves the model and returns the content of its file. `name` is the name of the file, and is typed the first time.
   */
  async save(name = 'part') {
    const before = this.saved && statSync(this.saved).ino;
    await this.press('Control+s');
    if (!this.saved) await this.fill('File name', name);
    this.saved ??= join(this.folder, `${name}.bracket`);
    await expect(this.page.getByTestId('document-name')).toHaveText(name);
    // A save replaces the file, so the file has a new inode even if its content is the same.
    await expect.poll(() => statSync(this.saved).ino).not.toBe(before);
    return JSON.parse(readFileSync(this.saved, 'utf8'));
  }

  /** The number of clearly different, saturated colours in a screenshot of the drawing. */
  async colourCount() {
    await this.drawn();
    const picture = (await this.canvas.screenshot({ style: '.legend, .viewport { visibility: hidden }' })).toString(
      'base64',
    );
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

  /** Saves a screenshot of the window in each theme. They are for people to look at, and no test compares them. */
  async photograph(name) {
    if (process.env.BRACKET_NO_PICTURES) return;
    mkdirSync('test-results/screens', { recursive: true });
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme });
      // The page learns of the new colour scheme in its next frame, and redraws the contours in the frame after that.
      await this.page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
      );
      await this.page.screenshot({ path: `test-results/screens/${name}-${colorScheme}.png`, animations: 'disabled' });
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
