import { join } from 'node:path';
import { fromFailure } from '../../app/errors';
import type { Emit, HostCalls, Menu, WindowState } from '../../app/protocol/host';
import { emitterOn, serve, type Port } from '../../app/protocol/rpc';
import type { JobKind } from '../../app/protocol/solver';
import { Files, type ChooseFile } from './files';
import { Journal } from './journal';
import { PageDialog } from './page-dialog';
import { PreferenceFile } from './preferences';
import { Supervisor, type Spawn } from './supervisor';

/**
 * The window, menus and dialogs of the operating system. Without them, the page draws its own menus and file dialogs.
 */
export interface NativeWindow {
  chooseFile: ChooseFile;
  setMenus(menus: Menu[]): void;
  setState(state: WindowState): void;
  close(): void;
}

/** What a host must supply. Everything else is the same under Electron and in a browser. */
export interface Platform {
  spawn: Spawn;
  stateFolder: string;
  startupPath?: string;
  native?: (emit: Emit) => NativeWindow;
}

/** Serves one window, until the function that it returns is called. */
export function startSession(port: Port, { spawn, stateFolder, startupPath, native }: Platform): () => void {
  const emit = emitterOn(port);
  const window = native?.(emit);
  const pageDialog = new PageDialog(emit);
  const preferences = new PreferenceFile(stateFolder);
  const files = new Files(window?.chooseFile ?? ((dialog) => pageDialog.show(dialog)), preferences);
  const journal = new Journal(join(stateFolder, 'recovery'));
  // Checks run while the user works and must not cancel a solve, so they have their own process. A cut runs in the
  // solver's process, which holds the solution.
  const solver = new Supervisor(spawn);
  const checker = new Supervisor(spawn);
  const exporter = new Supervisor(spawn);
  const supervisors: Record<JobKind, Supervisor> = {
    solve: solver,
    cut: solver,
    mesh: solver,
    values: solver,
    check: checker,
    export: exporter,
  };
  solver.warmUp();

  const calls: HostCalls = {
    startupFile: async () => (startupPath === undefined ? null : files.open(startupPath)),
    openModel: async (handle) => (handle ? files.open(files.pathOf(handle)) : files.chooseAndOpen()),
    saveModel: (text, target) => files.save(text, target),
    openImport: () => files.chooseImport(),
    exportFile: (name, request) =>
      files.export(name, request.format, async (folder) => {
        emit('exporting', null);
        const outcome = await exporter.run({ ...request, kind: 'export', folder });
        // Exports are rare, and the process holds much memory after one.
        if (outcome.status !== 'cancelled') exporter.stop();
        if (outcome.status === 'failed') throw fromFailure(outcome.failure);
        return outcome.status === 'done' ? outcome.answer : undefined;
      }),
    recentFiles: () => files.recent(),
    journal: async (unsaved) =>
      journal.record(
        unsaved && {
          name: unsaved.name,
          text: unsaved.text,
          path: unsaved.handle && files.pathOf(unsaved.handle),
          time: Date.now(),
        },
      ),
    recoveries: async () =>
      (await journal.abandoned()).map(({ path, ...entry }) => ({
        ...entry,
        file: path ? files.grant(path) : undefined,
      })),
    discardRecovery: (id) => journal.discard(id),
    preferences: async () => ({ theme: (await preferences.read()).theme }),
    setPreferences: (changed) => preferences.set(changed),
    runJob: (id, request) => supervisors[request.kind].run(request, (progress) => emit('progress', { id, progress })),
    async cancelJob(kind) {
      supervisors[kind].cancel();
      if (kind !== 'export') supervisors[kind].warmUp();
    },
    listFolder: (folder, name) => pageDialog.list(folder, name),
    answerDialog: (choice) => pageDialog.answer(choice),
    setMenus: async (menus) => window?.setMenus(menus),
    setWindowState: async (state) => window?.setState(state),
    closeWindow: async () => window?.close(),
  };
  serve(port, calls);
  return () => {
    solver.stop();
    checker.stop();
    exporter.stop();
    journal.close();
  };
}
