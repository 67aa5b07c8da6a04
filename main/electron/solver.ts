import { utilityProcess } from 'electron';
import { SOLVER_ENTRY } from '../paths';
import type { Spawn } from '../services/supervisor';

export const utilitySolver: Spawn = (onMessage, onExit) => {
  const child = utilityProcess.fork(SOLVER_ENTRY, [], { serviceName: 'Bracket solver', stdio: 'ignore' });
  child.on('message', onMessage);
  child.on('exit', (code) => onExit(`exit code ${code}`));
  return {
    send: (request) => child.postMessage(request),
    // A process that has not started yet has no id to kill.
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  };
};
