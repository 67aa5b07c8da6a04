// Passes an input to Bracket as a user would. Each function throws unless the outcome is a result, a clear error
// message or a cancelled run.
import { fromFailure, InputError } from '../../app/errors';
import { Values } from '../../app/expression/values';
import { readSource } from '../../app/import';
import { readModel } from '../../app/problem/read';
import { writeModel } from '../../app/problem/write';
import { summaryText } from '../../main/cli/summary-text';
import { runJob } from '../../solver/jobs';

const NONSENSE = /NaN|undefined|Infinity|\[object /;
/**
 * A run is cancelled after this many progress reports, or when its mesh has more than MAX_ELEMENTS. It does not count
 * as a hang, because it still reports progress and a user could cancel it.
 */
const MAX_PROGRESS_REPORTS = 150;
const MAX_ELEMENTS = 1500;
const CANCELLED = 'The user cancelled.';

function requireFinite(value, path = 'result') {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${path} is ${value}`);
  if (typeof value === 'object') for (const key in value) requireFinite(value[key], `${path}.${key}`);
}

async function outcomeOf(work) {
  try {
    await work();
    return 'result';
  } catch (error) {
    if (error.message === CANCELLED) return 'cancelled';
    if (error instanceof InputError && /[.?]$/.test(error.message) && !NONSENSE.test(error.message)) return 'refusal';
    throw error;
  }
}

export const outcomeOfModel = (bytes) =>
  outcomeOf(async () => {
    const model = readModel(bytes);
    let reports = 0;
    const outcome = await runJob({ kind: 'solve', model, display: false }, ({ elements }) => {
      if (++reports > MAX_PROGRESS_REPORTS || elements > MAX_ELEMENTS) throw new Error(CANCELLED);
    });
    if (outcome.status !== 'done') throw fromFailure(outcome.failure);
    requireFinite(outcome.answer.summary);
    const [nonsense] = NONSENSE.exec(summaryText(model, outcome.answer.summary)) ?? [];
    if (nonsense) throw new Error(`The summary says ${nonsense}.`);
  });

export const outcomeOfImport = (name, bytes) =>
  outcomeOf(() => {
    const source = readSource(name, bytes);
    const { model, area, failure } = source.build({ unit: source.unit ?? 'mm' });
    if (failure) throw new InputError(failure);
    requireFinite({ area, model });
    readModel(writeModel(model));
  });

export const outcomeOfExpression = (text) =>
  outcomeOf(() => requireFinite(new Values('mm-N', { a: 3 }).distribution(text, 'length', ['a']).at(1, 2)));
