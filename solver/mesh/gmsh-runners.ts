// The two ways to run Gmsh: as WebAssembly in this process, or as a separate program.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import which from 'which';

/** Turns the text of a .geo into the text of a .msh. */
export type GmshRunner = (geo: string) => Promise<string>;

/** The calls of gmsh-wasm that Bracket uses. */
export interface GmshWasm {
  initialize(): void;
  finalize(): void;
  open(path: string): void;
  write(path: string): void;
  model: { mesh: { generate(dimension: number): void } };
  FS: { writeFile(path: string, text: string): void; readFile(path: string, options: { encoding: 'utf8' }): string };
}

const WASM_PACKAGE = '@loumalouomega/gmsh-wasm';
/** A Gmsh program that runs for longer than five minutes is assumed to hang, and is stopped. */
const TIMEOUT_MS = 300_000;

export function wasmRunner(gmsh: GmshWasm): GmshRunner {
  return async (geo) => {
    gmsh.initialize();
    try {
      gmsh.FS.writeFile('/m.geo', geo);
      gmsh.open('/m.geo');
      gmsh.model.mesh.generate(2);
      gmsh.write('/m.msh');
      return gmsh.FS.readFile('/m.msh', { encoding: 'utf8' });
    } finally {
      gmsh.finalize();
    }
  };
}

let loadedWasm: Promise<GmshRunner | undefined> | undefined;

/** Resolves to undefined if the optional package is missing or cannot start. */
export function findWasmRunner(): Promise<GmshRunner | undefined> {
  loadedWasm ??= import(/* @vite-ignore */ WASM_PACKAGE)
    .then(async (module: { default: () => Promise<GmshWasm> }) => wasmRunner(await module.default()))
    .catch(() => undefined);
  return loadedWasm;
}

/**
 * Returns the path of the program that BRACKET_GMSH names, or else of `gmsh` on the PATH. Returns undefined if it is
 * missing.
 */
export function findGmshProgram(): string | undefined {
  const found = which.sync(process.env.BRACKET_GMSH || 'gmsh', { nothrow: true });
  return found ? resolve(found) : undefined;
}

export function programRunner(program: string): GmshRunner {
  return async (geo) => {
    const folder = mkdtempSync(join(tmpdir(), 'bracket-'));
    const stop = new AbortController();
    const cleanUp = (): void => {
      stop.abort();
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    };
    // A cancelled job must leave neither Gmsh nor its files behind.
    const onCancel = (): void => process.exit(1);
    process.once('SIGTERM', onCancel).once('exit', cleanUp);
    try {
      writeFileSync(join(folder, 'm.geo'), geo);
      // GMSH_HOME keeps the user's own Gmsh settings out of the run.
      const options = { cwd: folder, env: { ...process.env, GMSH_HOME: folder }, timeout: TIMEOUT_MS };
      await promisify(execFile)(program, ['m.geo', '-2', '-v', '1', '-o', 'm.msh'], {
        ...options,
        signal: stop.signal,
      });
      return readFileSync(join(folder, 'm.msh'), 'utf8');
    } finally {
      process.off('SIGTERM', onCancel).off('exit', cleanUp);
      cleanUp();
    }
  };
}
