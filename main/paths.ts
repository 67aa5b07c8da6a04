import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The build puts all the code that runs in Node into this one folder. */
const BUILT = dirname(fileURLToPath(import.meta.url));

export const PACKAGE_FOLDER = dirname(BUILT);
export const SOLVER_ENTRY = join(BUILT, 'solver.js');
export const PRELOAD_ENTRY = join(BUILT, 'preload.cjs');
export const RENDERER_FOLDER = join(BUILT, 'renderer');

/** Where Bracket keeps its own files. Electron and the browser host use the same folder. */
export function stateFolder({ BRACKET_HOME, APPDATA, XDG_STATE_HOME } = process.env): string {
  if (BRACKET_HOME) return BRACKET_HOME;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Bracket');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Bracket');
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'bracket');
}
