import type { HostCalls } from '../../app/protocol/host';
import { emitterOn, serve, type Port } from '../../app/protocol/rpc';
import type { JobKind } from '../../app/protocol/solver';
import { Files, type ChooseFile } from './files';
import { PageDialog } from './page-dialog';
import { Supervisor, type Spawn } from './supervisor';

/** What a host must supply. All else is the same under Electron and in a browser. */
export interface Platform {
  spawn: Spawn;
  /** Absent where the page must show the dialog. */
  chooseFile?: ChooseFile;
  startupPath?: string;
}

export interface Session {
  close(): void;
}

/** Serves one window. */
export function startSession(port: Port, platform: Platform): Session {
  const emit = emitterOn(port);
  const pageDialog = new PageDialog(emit);
  const files = new Files(platform.chooseFile ?? ((dialog) => pageDialog.show(dialog)));
  // A check runs while the user works, and must not end a solve.
  const supervisors: Record<JobKind, Supervisor> = {
    solve: new Supervisor(platform.spawn),
    check: new Supervisor(platform.spawn),
  };
  supervisors.solve.warmUp();

  const calls: HostCalls = {
    startupFile: async () => (platform.startupPath === undefined ? null : files.open(platform.startupPath)),
    openModel: () => files.chooseAndOpen(),
    runJob: (id, request) => supervisors[request.kind].run(request, (progress) => emit('progress', { id, progress })),
    cancelJob: async (kind) => supervisors[kind].cancel(),
    listFolder: (folder, name) => pageDialog.list(folder, name),
    answerDialog: (choice) => pageDialog.answer(choice),
  };
  serve(port, calls);
  return { close: () => Object.values(supervisors).forEach((supervisor) => supervisor.stop()) };
}
