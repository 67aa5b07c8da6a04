import { spawn } from 'node:child_process';
import { join } from 'node:path';
import which from 'which';
import { stateFolder } from '../paths';

const CHROMIUM_PROGRAMS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'chrome',
  'msedge',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const DEFAULT_OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The browser that BRACKET_BROWSER names, if that is set; otherwise any of the Chromium family. */
export function findChromium(): string | undefined {
  const names = process.env.BRACKET_BROWSER ? [process.env.BRACKET_BROWSER] : CHROMIUM_PROGRAMS;
  return names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);
}

/**
 * Shows the address in a Chromium window of its own, or else in the default browser. Returns false if it tried neither.
 */
export function openWindow(url: string): boolean {
  if (process.env.BRACKET_BROWSER === 'none' || !hasDisplay()) return false;
  const chromium = findChromium();
  const flags = [
    `--app=${url}`,
    `--user-data-dir=${join(stateFolder(), 'chromium')}`,
    '--window-size=1440,900',
    '--no-first-run',
    '--no-default-browser-check',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    // Allows WebGL on a machine with no GPU. It is acceptable because this profile shows only Bracket's own page.
    '--enable-unsafe-swiftshader',
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const program = chromium ?? DEFAULT_OPENERS[process.platform] ?? 'xdg-open';
  const args = chromium ? flags : [url];
  // The address is printed too, so a browser that fails to start needs no message.
  spawn(program, args, { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
  return true;
}
