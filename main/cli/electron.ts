import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hasDisplay } from '../browser/window';
import { PACKAGE_FOLDER } from '../paths';

/** A failure this soon is a failure to start, not a crash of the running program. */
const STARTUP_MS = 15_000;
const DOWNLOAD_MS = 600_000;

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

/** Runs the application until it ends. Gives the reason if it cannot start. */
export async function runElectron(model?: string): Promise<string | undefined> {
  const folder = packageFolder();
  if (!folder) return 'it is not installed';
  if (!hasDisplay()) return 'there is no display';
  if (!electronBinary(folder)) {
    const [major, minor] = process.versions.node.split('.').map(Number);
    if (major < 22 || (major === 22 && minor < 12)) return 'downloading it needs Node 22.12 or later';
    console.error('Downloading Electron, this once…');
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MS });
  }
  const binary = electronBinary(folder);
  if (!binary) return 'it could not be downloaded';

  // Editors built on Electron leave this set in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [PACKAGE_FOLDER, ...(model ? [model] : [])], {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const started = Date.now();
  let complaint = '';
  child.stderr.on('data', (text: Buffer) => (complaint = (complaint + text.toString()).slice(-2000)));
  return new Promise((resolve, reject) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (code, signal) => {
      const cause =
        complaint
          .trim()
          .split('\n')
          .at(-1)
          ?.replace(/^\[.*?\]\s*/, '')
          .slice(0, 160) ||
        signal ||
        `exit code ${code}`;
      if (code === 0) resolve(undefined);
      else if (Date.now() - started < STARTUP_MS) resolve(cause);
      else reject(new Error(`the window ended unexpectedly (${cause}).`));
    });
  });
}
