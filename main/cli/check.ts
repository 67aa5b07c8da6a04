import { fromFailure, InputError } from '../../app/errors';
import { readModel } from '../../app/problem/read';
import { readUserFile } from '../services/disk';
import type { CheckCommand } from './arguments';
import { withSolver } from './job';
import { EXIT, printable } from './terminal';

export async function check({ model: path, json }: CheckCommand): Promise<number> {
  try {
    const { warnings, failure } = await withSolver(async (run) =>
      run({ kind: 'check', model: readModel(await readUserFile(path)) }),
    );
    if (failure) throw fromFailure(failure);
    const lines = [`${path} is ready to solve.`, ...warnings.map(({ message }) => `Note: ${message}`)];
    console.log(
      json ? JSON.stringify({ valid: true, errors: [], warnings }, null, 2) : lines.map(printable).join('\n'),
    );
    return EXIT.done;
  } catch (error) {
    if (json && error instanceof InputError) {
      console.log(
        JSON.stringify({ valid: false, errors: [{ message: error.message, ...error.place }], warnings: [] }, null, 2),
      );
    }
    throw error;
  }
}
