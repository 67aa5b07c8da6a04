import { resolve } from 'node:path';
import { startBrowserHost } from '../browser/server';
import { openWindow } from '../browser/window';
import { RENDERER_FOLDER, SOLVER_ENTRY, stateFolder } from '../paths';
import { readUserFile } from '../services/disk';
import { forkSolver } from '../services/supervisor';
import type { OpenCommand } from './arguments';
import { runElectron } from './electron';
import { EXIT, printError } from './terminal';

/** How long the server keeps running after its last window has closed. It is long enough for a page to reload. */
const LINGER_MS = 5000;

export async function open({ model, browser }: OpenCommand): Promise<number> {
  // npm runs scripts in the package's folder and passes the user's folder in INIT_CWD.
  const from = (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) || '';
  const startupPath = model === undefined ? undefined : resolve(from, model);
  if (startupPath) await readUserFile(startupPath);
  if (!browser) {
    const outcome = await runElectron(startupPath);
    if (outcome.started) return EXIT.done;
    printError(`Electron cannot start (${outcome.reason}), so Bracket opens in a browser.`);
  }
  await runInBrowser(startupPath);
  return EXIT.done;
}

async function runInBrowser(startupPath?: string): Promise<void> {
  let ownsWindow = false;
  let linger: NodeJS.Timeout | undefined;
  const host = await startBrowserHost(
    RENDERER_FOLDER,
    { spawn: forkSolver(SOLVER_ENTRY), stateFolder: stateFolder(), startupPath },
    (windows) => {
      clearTimeout(linger);
      if (ownsWindow && !windows) linger = setTimeout(() => host.close(), LINGER_MS).unref();
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => host.close());
  ownsWindow = openWindow(host.ticketUrl);
  console.log(
    `Bracket is at ${host.url} (${ownsWindow ? 'close the window' : 'open it in a browser; press Ctrl+C'} to stop)`,
  );
}
