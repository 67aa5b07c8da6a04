// What `import … from 'bracket-fea'` gives. Every name here is kept in later releases.
import type { AnySummary } from '../../app/analyses';
import { fromFailure, InputError } from '../../app/errors';
import * as reading from '../../app/problem/read';
import * as writing from '../../app/problem/write';
import type { Warning } from '../../app/result/summary';
import { readUserFile } from '../services/disk';
import { Outputs } from '../services/outputs';
import { CALL_KEYS, checkedPath, checkedSize, checkOptions, modelToSolve } from './arguments';
import type { Model } from './model';
import { CallQueue, type RunJob } from './queue';
import { resultOf } from './result';
import { Solutions } from './solutions';
import type { CallOptions, ExportOptions, ImportOptions, ImportResult, SolveOptions, Solver } from './types';

export { isModal, isStatic, isStepped } from '../../app/analyses';
export type { AnySummary, SteppedSummary } from '../../app/analyses';
export type { FractureSummary } from '../../app/analyses/fracture/summary';
export type { Frequency, ModalSummary } from '../../app/analyses/modal/summary';
export type { PieceReaction, Summary } from '../../app/analyses/static/summary';
export type { TransientSummary } from '../../app/analyses/transient/summary';
export { InputError } from '../../app/errors';
export type { Value } from '../../app/expression/values';
export type { Mesh } from '../../app/result/element-mesh';
export type { PointValue } from '../../app/result/point-value';
export type { Quantity, Warning } from '../../app/result/summary';
export type {
  Analysis,
  Curve,
  Interface,
  Load,
  Material,
  MeshSettings,
  Model,
  Probe,
  Region,
  Stiffener,
  Support,
  View,
} from './model';
export type {
  ExportOptions,
  ImportOptions,
  ImportResult,
  Progress,
  Result,
  SolveOptions,
  Solver,
  SolverOptions,
  StateOptions,
} from './types';

/** Reads a model from a file's bytes or text, and checks its form. `checkModel` checks its meaning. */
export function readModel(content: Uint8Array | string): Model {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content) && !Array.isArray(content))
    throw new InputError('readModel needs the text or the bytes of a file; for an object use validateModel.');
  return reading.readModel(content);
}

/** Checks the form of an object, and returns it as a model. Collections that it leaves out are filled in as empty. */
export function validateModel(data: unknown): Model {
  return reading.validateModel(data);
}

/** The text of a model's file, as the window saves it. */
export function writeModel(model: Model): string {
  return writing.writeModel(model);
}

/** Reads a `.bracket` file and checks its form. */
export async function loadModel(path: string): Promise<Model> {
  return readModel(await readUserFile(path));
}

/** Runs `work` in a new solver process, so that calls can run in parallel and none blocks the caller. */
async function inOwnProcess<T>(work: (run: RunJob) => Promise<T>, options: CallOptions): Promise<T> {
  const queue = new CallQueue();
  try {
    return await queue.add(work, options);
  } finally {
    await queue.close();
  }
}

/**
 * Finds what would stop a solve, without solving, and throws that as an `InputError`. Otherwise it returns the
 * warnings.
 */
export async function checkModel(model: Model): Promise<Warning[]> {
  const checked = modelToSolve(model, {});
  const { warnings, failure } = await inOwnProcess((run) => run({ kind: 'check', model: checked }), {});
  if (failure) throw fromFailure(failure);
  return warnings;
}

/**
 * Solves in a process of its own, and returns what `bracket solve --json` prints. A solve that does not reach the
 * tolerance does not throw, so check `converged`. For the mesh, fields and pictures, or for many solves, use
 * `createSolver`.
 */
export async function solve(model: Model, options: SolveOptions = {}): Promise<AnySummary> {
  const checked = modelToSolve(model, options);
  return (await inOwnProcess((run) => run({ kind: 'solve', model: checked, display: false }), options)).summary;
}

/**
 * Makes a solver, whose process starts with its first solve. Close it when you are done. One that is left open does not
 * keep Node from exiting.
 */
export function createSolver(): Solver {
  const queue = new CallQueue();
  const solutions = new Solutions(queue);
  return {
    async solve(model, options = {}) {
      checkOptions(options, ['parameters', 'tolerance', 'reuse', ...CALL_KEYS]);
      const checked = modelToSolve(model, options);
      const { reuse = false } = options;
      if (typeof reuse !== 'boolean')
        throw new InputError('The option "reuse" has the wrong form; give true or false.');
      return resultOf(queue, solutions, await queue.add((run) => solutions.solve(run, checked, reuse), options));
    },
    close: () => queue.close(),
  };
}

/** Makes a model from a `.dxf` drawing or a `.msh` or `.inp` mesh, as `bracket import` does. */
export async function importModel(path: string, options: ImportOptions = {}): Promise<ImportResult> {
  checkOptions(options, ['units', 'layers', 'gap']);
  const { layers, gap } = options;
  if (gap !== undefined && !(Number.isFinite(gap) && gap >= 0))
    throw new InputError(`The gap "${gap}" is not a length; give a number in the drawing's unit, such as 0.1.`);
  if (layers !== undefined && !(Array.isArray(layers) && layers.every((name) => typeof name === 'string')))
    throw new InputError('The layers have the wrong form; give a list of their names.');
  // The readers are large, and most scripts never need them.
  const { importPart } = await import('../services/imports');
  const imported = await importPart(path, options, 'the option "units"');
  const { model, regions, holes, area, healed, skipped, openEnds, warnings } = imported;
  return { model, regions, holes, area, healed, skipped, openEnds, warnings };
}

/**
 * Writes a model without results, as `bracket export` does: a `.dxf` drawing, an `.svg` or `.png` picture, or an `.inp`
 * deck for CalculiX. The deck needs the refined mesh, so the model is solved for it.
 */
export async function exportModel(
  model: Model,
  path: string,
  options: Pick<ExportOptions, 'size' | 'signal' | 'onProgress'> = {},
): Promise<void> {
  checkOptions(options, ['size', ...CALL_KEYS]);
  const outputs = new Outputs(modelToSolve(model, {}), [checkedPath(path)], { size: checkedSize(options.size) });
  if (outputs.firstNeedingResults)
    throw new InputError(`"${path}" needs results; solve the model with a solver, and export its result.`);
  const [complaint] = await inOwnProcess((run) => outputs.write(run), options);
  if (complaint) throw new InputError(complaint);
}
