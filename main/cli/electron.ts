import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hasDisplay } from '../browser/window';
import { PACKAGE_FOLDER } from '../paths';

/** If Electron fails within this time, it counts as a failure to start. A later failure is a crash. */
const STARTUP_MS = 15_000;
/** A download that takes longer is cancelled. */
const DOWNLOAD_TIMEOUT_MS = 600_000;
/** Only the last line of Electron's error output is reported, so only this many characters at its end are kept. */
const KEPT_OUTPUT_LENGTH = 2000;
/** The reported line is cut to this length, because it becomes part of a sentence. */
const MAX_CAUSE_LENGTH = 160;

export type ElectronOutcome = { started: true } | { started: false; reason: string };

const notStarted = (reason: string): ElectronOutcome => ({ started: false, reason });

/** The last line of Electron's error output, without the prefix in square brackets that Chromium adds. */
function lastLogLine(output: string): string {
  const line = output.trim().split('\n').at(-1) ?? '';
  return line.replace(/^\[.*?\]\s*/, '').slice(0, MAX_CAUSE_LENGTH);
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's program, if it has been downloaded. Importing the package instead would start a download. */
export function electronBinary(folder = packageFolder()): string | undefined {
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) ? binary : undefined;
}

/** Runs the application until it ends. Throws if it starts and later crashes. */
export async function runElectron(model?: string): Promise<ElectronOutcome> {
  const folder = packageFolder();
  if (!folder) return notStarted('it is not installed');
  if (!hasDisplay()) return notStarted('there is no display');
  if (!electronBinary(folder)) {
    const [major, minor] = process.versions.node.split('.').map(Number);
    if (major < 22 || (major === 22 && minor < 12)) return notStarted('downloading it needs Node 22.12 or later');
    console.error('Downloading Electron, this once…');
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  }
  const binary = electronBinary(folder);
  if (!binary) return notStarted('it could not be downloaded');

  // Editors built on Electron leave this variable set in their terminals. It would make Electron run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [PACKAGE_FOLDER, ...(model ? [model] : [])], {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const started = Date.now();
  let output = '';
  child.stderr.on('data', (text: Buffer) => (output = (output + text.toString()).slice(-KEPT_OUTPUT_LENGTH)));
  return new Promise((resolve, reject) => {
    child.on('error', (error) => resolve(notStarted(error.message)));
    child.on('close', (code, signal) => {
      const cause = lastLogLine(output) || signal || `exit code ${code}`;
      if (code === 0) resolve({ started: true });
      else if (Date.now() - started < STARTUP_MS) resolve(notStarted(cause));
      else reject(new Error(`the window ended unexpectedly (${cause}).`));
    });
  });
}
