import { InputError } from '../../app/errors';
import type { Problem } from '../../app/problem/problem';
import { resolveModel } from '../../app/problem/resolve';
import { checkField, Outputs, viewOf } from '../services/outputs';
import {
  CALL_KEYS,
  checkedPath,
  checkedSize,
  checkedView,
  checkKeepsFields,
  checkOptions,
  checkShowsOneState,
  chosenState,
  pointsOn,
  STATE_KEYS,
} from './arguments';
import type { CallQueue } from './queue';
import type { Drawn, Solution, Solutions } from './solutions';
import type { Result } from './types';

/** The result that a user gets for a solution. */
export function resultOf(queue: CallQueue, solutions: Solutions, solution: Solution): Result {
  const { model, summary } = solution;
  let resolved: Problem | undefined;
  const problem = (): Problem => (resolved ??= resolveModel(model));

  const valuesAt: Result['valuesAt'] = async (field, givenPoints, options = {}) => {
    checkOptions(options, [...STATE_KEYS, ...CALL_KEYS]);
    checkKeepsFields(model);
    checkField(model, field);
    const state = chosenState(problem(), summary, options).index;
    const points = pointsOn(problem(), givenPoints);
    return queue.add(async (run) => {
      await solutions.restore(run, solution);
      return run({ kind: 'values', model, state, field, points });
    }, options);
  };

  return {
    // The user gets copies, because a change to them must not alter later answers.
    model: structuredClone(model),
    summary: structuredClone(summary),
    async mesh(options = {}) {
      checkOptions(options, CALL_KEYS);
      return queue.add(async (run) => {
        await solutions.restore(run, solution);
        return run({ kind: 'mesh', model });
      }, options);
    },
    valuesAt,
    valueAt: async (field, point, options) => (await valuesAt(field, [point], options))[0],
    async export(path, options = {}) {
      checkOptions(options, ['view', 'field', 'size', ...STATE_KEYS, ...CALL_KEYS]);
      checkShowsOneState(checkedPath(path), options);
      const view = {
        ...viewOf(model, { view: checkedView(model, options.view), field: options.field }),
        ...chosenState(problem(), summary, options).view,
      };
      const outputs = new Outputs(model, [path], { view, size: checkedSize(options.size) });
      const [complaint] = await queue.add(async (run) => {
        let drawn: Drawn = { result: { summary } };
        if (outputs.needsDisplay) drawn = await solutions.draw(run, solution);
        else if (outputs.needsSolution) await solutions.restore(run, solution);
        return outputs.write(run, drawn.result, drawn.recording);
      }, options);
      if (complaint) throw new InputError(complaint);
    },
  };
}
