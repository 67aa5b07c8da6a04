// Checks what a script passes to the library, which may be plain JavaScript. All checks run before anything is solved.
import { inspect } from 'node:util';
import { analysisOf, type AnySummary } from '../../app/analyses';
import { InputError } from '../../app/errors';
import { formatOf, USUAL_SIZES } from '../../app/export/request';
import { counted } from '../../app/format';
import type { Point } from '../../app/geometry/vector';
import type { ViewEntry } from '../../app/model/base-model';
import { isPlainObject } from '../../app/model/keys';
import { pointOnPart } from '../../app/model/positions';
import { scenarioKey } from '../../app/model/scenarios';
import { listNames, suggest } from '../../app/names';
import { withParameters, withTolerance } from '../../app/problem/overrides';
import type { Problem } from '../../app/problem/problem';
import { validateModel } from '../../app/problem/read';
import type { Model } from '../../app/problem/schema';
import type { ExportOptions, SolveOptions, StateOptions } from './types';

export const CALL_KEYS = ['signal', 'onProgress'] as const;
export const STATE_KEYS = ['case', 'combination', 'mode'] as const;

/** A misspelt option must not be ignored, because the answer would then be for another state or model. */
export function checkOptions<Options extends object>(
  options: Options,
  keys: readonly (keyof Options & string)[],
): void {
  if (!isPlainObject(options))
    throw new InputError(`The options have the wrong form; give an object with any of ${listNames(keys, 'or')}.`);
  const known: readonly string[] = keys;
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not an option here; ${suggest(unknown, keys)}`);
}

/** The model with the call's settings. It is a copy, so the caller may change the original while the call waits. */
export function modelToSolve(model: Model, { parameters = {}, tolerance }: SolveOptions): Model {
  if (typeof model === 'string' || model instanceof Promise)
    throw new InputError('The model is not an object; read a file with `await loadModel(path)`.');
  const given = withParameters(validateModel(model), Object.entries(parameters));
  return structuredClone(tolerance === undefined ? given : withTolerance(given, tolerance));
}

export function pointsOn({ part }: Problem, points: readonly (readonly number[])[]): Point[] {
  if (!Array.isArray(points)) throw new InputError('The points have the wrong form; give a list of [x, y].');
  return Array.from(points, (point) => {
    if (!Array.isArray(point) || point.length !== 2 || !point.every(Number.isFinite))
      throw new InputError(
        `The value ${inspect(point, { breakLength: Infinity })} is not a point; give two finite numbers, as [x, y].`,
      );
    return pointOnPart(part, [point[0], point[1]], []);
  });
}

/** One state of a result: its index among the states that the solver keeps, and the keys of a view that show it. */
export interface ChosenState {
  index: number;
  view: ViewEntry;
}

function chosenMode(problem: Problem, summary: AnySummary, mode: number): ChosenState {
  const { modeCount, label } = analysisOf(problem.analysis);
  if (!modeCount) throw new InputError(`A ${label.toLowerCase()} analysis has no modes; leave out "mode".`);
  const count = modeCount(summary);
  if (!Number.isInteger(mode) || mode < 1 || mode > count)
    throw new InputError(
      `There is no mode ${JSON.stringify(mode)}, as the analysis found ${counted(count, 'mode')}; give a whole number from 1 to ${count}.`,
    );
  return { index: mode - 1, view: { mode } };
}

function chosenScenario({ analysis, scenarios }: Problem, kind: 'case' | 'combination', name: string): ChosenState {
  const { scenarioRows, label } = analysisOf(analysis);
  if (!scenarioRows)
    throw new InputError(`A ${label.toLowerCase()} analysis does not solve each load ${kind}; leave out "${kind}".`);
  const index = scenarios.findIndex((scenario) => scenario.kind === kind && scenario.name === name);
  if (index >= 0) return { index, view: { loads: scenarioKey(scenarios[index]) } };
  const names = scenarios.filter((scenario) => scenario.kind === kind).map((scenario) => scenario.name);
  const advice = names.length ? suggest(String(name), names) : `the model has none, so leave out "${kind}".`;
  throw new InputError(`There is no load ${kind} "${name}"; ${advice}`);
}

export function chosenState(problem: Problem, summary: AnySummary, options: StateOptions): ChosenState {
  const given = STATE_KEYS.filter((key) => options[key] !== undefined);
  if (given.length > 1) throw new InputError(`The options ${listNames(given)} each choose a state; give only one.`);
  if (options.mode !== undefined) return chosenMode(problem, summary, options.mode);
  if (options.case !== undefined) return chosenScenario(problem, 'case', options.case);
  if (options.combination !== undefined) return chosenScenario(problem, 'combination', options.combination);
  return { index: 0, view: {} };
}

export function checkKeepsFields({ analysis }: Model): void {
  const { stepping, label } = analysisOf(analysis);
  if (stepping)
    throw new InputError(
      `A ${label.toLowerCase()} analysis does not keep its fields; add a point probe to the model and read its history in the summary, or export a .pvd series.`,
    );
}

/** Checks the form of a view that is given as an object, as if it were stored in the model under the name "view". */
export function checkedView(model: Model, view: ViewEntry | string | undefined): ViewEntry | string | undefined {
  if (view === undefined || typeof view === 'string') return view;
  return validateModel({ ...model, views: { view } }).views.view;
}

export function checkedPath(path: string): string {
  if (typeof path !== 'string') throw new InputError('The path is missing; give the name of the file to write.');
  return path;
}

/** A file that ignored the choice of a load case would look like the results of that case, so the choice is refused. */
export function checkShowsOneState(path: string, options: ExportOptions): void {
  const format = formatOf(path);
  if (USUAL_SIZES[format] || format === 'vtu') return;
  const given = ([...STATE_KEYS, 'view'] as const).find((key) => options[key] !== undefined);
  if (given) throw new InputError(`"${given}" applies only to pictures and .vtu files; leave it out for "${path}".`);
}

export function checkedSize(size: Point | undefined): Point | undefined {
  if (size === undefined) return undefined;
  if (Array.isArray(size) && size.length === 2) return [size[0], size[1]];
  throw new InputError('The size has the wrong form; give [width, height] in pixels, as in [1600, 1000].');
}
