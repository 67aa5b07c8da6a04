import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const PROGRAM = resolve('dist/bracket.js');

export function bracket(args, options = {}) {
  return spawnSync(process.execPath, [PROGRAM, ...args], { encoding: 'utf8', ...options });
}

/** Starts the browser host with its own state folder, and no window. */
export async function startHost(folder, args = ['--browser']) {
  const env = {
    ...process.env,
    BRACKET_HOME: resolve(folder, '.state'),
    BRACKET_BROWSER: 'none',
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
  };
  const child = spawn(process.execPath, [PROGRAM, ...args], { cwd: folder, env });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const [line] = await once(child.stdout, 'data');
  const ended = once(child, 'exit');
  return {
    url: /http\S+/.exec(String(line))[0],
    errors: () => errors,
    stop: (signal = 'SIGTERM') => (child.kill(signal), ended),
    /** The solver processes, oldest first. */
    solvers: () =>
      spawnSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' })
        .stdout.split('\n')
        .filter(Boolean)
        .map(Number),
  };
}
