// The solver object: its queue, its process, and which solution a result answers from.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createSolver, InputError, solve } from '../../dist/library.js';
import { expectEncloses, ROUNDING_WIDTH } from '../support/expect';
import { cook, rectangle } from '../support/models';

/** A bar of 4 by 1 with E = 1, so that the stress is F and the energy is 2 F². */
const bar = rectangle([0, 0, 4, 1], {
  parameters: { F: 1 },
  supports: { left: { on: ['left'], ux: 0 }, bottom: { on: ['bottom'], uy: 0 } },
  loads: { pull: { type: 'force', on: ['right'], value: ['F', 0] } },
});
const slow = cook({ mesh: { size: 0.5 } });

function newSolver() {
  const solver = createSolver();
  onTestFinished(() => solver.close());
  return solver;
}

async function expectSolvesBar(solver, F = 2) {
  const { summary } = await solver.solve(bar, { parameters: { F } });
  expectEncloses(summary.energy, 2 * F ** 2, { width: ROUNDING_WIDTH });
}

test('calls run in the order in which they were made, and a mistake fails only its own call', async () => {
  const solver = newSolver();
  const order = [];
  const models = [bar, { ...bar, supports: {} }, bar];
  const outcomes = await Promise.allSettled(
    models.map((model, i) => solver.solve(model, { parameters: { F: i + 1 } }).finally(() => order.push(i))),
  );
  expect(order).toEqual([0, 1, 2]);
  expect(outcomes[1].reason).toBeInstanceOf(InputError);
  for (const i of [0, 2]) expectEncloses(outcomes[i].value.summary.energy, 2 * (i + 1) ** 2, { width: ROUNDING_WIDTH });
});

test('a change to a model or a result does not reach a call that has been made', async () => {
  const model = structuredClone(bar);
  const solving = newSolver().solve(model);
  model.loads.pull.value[0] = 5;
  const result = await solving;
  result.model.parameters.F = 7;
  expect((await result.valueAt('sxx', [1, 0.5])).value).toBeCloseTo(1, 9);
});

test('progress names each stage, and its passes are those of the summary', async () => {
  const seen = [];
  const summary = await solve(cook(), { tolerance: 0.002, onProgress: (progress) => seen.push(progress) });
  expect([...new Set(seen.map(({ stage }) => stage))]).toEqual(['meshing', 'solving', 'reading']);
  expect(seen[1].message).toMatch(/^Pass 1: \d+ elements/);
  expect(seen.at(-1)).toMatchObject({ passes: summary.passes, elements: summary.elements });
});

test('an error in the progress callback ends the solve and reaches the caller', async () => {
  const solver = newSolver();
  const onProgress = () => {
    throw new Error('Mine.');
  };
  await expect(solver.solve(slow, { onProgress })).rejects.toThrow('Mine.');
  await expectSolvesBar(solver);
});

test('an abort ends a running or a waiting call, and no other', async () => {
  const solver = newSolver();
  const first = await solver.solve(bar, { parameters: { F: 3 } });
  const running = new AbortController();
  const waiting = new AbortController();
  let start;
  const started = new Promise((resolve) => (start = resolve));
  const solving = solver.solve(slow, { signal: running.signal, onProgress: start });
  const queued = solver.solve(slow, { signal: waiting.signal });
  const last = expectSolvesBar(solver);
  await started;
  waiting.abort(new Error('Not this one.'));
  await expect(queued).rejects.toThrow('Not this one.');
  running.abort(new Error('Enough.'));
  await expect(solving).rejects.toThrow('Enough.');
  await last;
  await expect(solver.solve(bar, { signal: running.signal })).rejects.toThrow('Enough.');
  expect((await first.valueAt('sxx', [1, 0.5])).value).toBeCloseTo(3, 9);
});

test('close waits for the calls that were made, and refuses later ones', async () => {
  const solver = newSolver();
  const solving = solver.solve(bar);
  await solver.close();
  await expect(solver.solve(bar)).rejects.toThrow(/has been closed/);
  await expect((await solving).mesh()).rejects.toThrow(/has been closed/);
});

describe('what was solved before', () => {
  // The narrow load needs refinement where the shear load needs none.
  const model = cook({
    parameters: { V: 1, H: 0 },
    loads: { shear: { value: [0, 'V'] }, pad: { type: 'force', on: ['P1'], width: 2, value: ['H', 0] } },
    analysis: { type: 'static', tolerance: 0.003 },
  });
  const LOADS = [
    { V: 1, H: 0 },
    { V: 2, H: 0 },
    { V: 0, H: 1 },
    { V: 0, H: 2 },
  ];
  const answersOf = async (result) => [await result.mesh(), await result.valueAt('mises', [20, 30])];

  test('does not change an answer', async () => {
    const solver = newSolver();
    await solver.solve(model, { parameters: LOADS[0] });
    const { summary } = await solver.solve(model, { parameters: LOADS[2] });
    expect(summary).toEqual(await solve(model, { parameters: LOADS[2] }));
  });

  test('is reused on request, and each result still answers from its own mesh later', async () => {
    const solver = newSolver();
    const results = [];
    const answers = [];
    for (const parameters of LOADS) {
      results.push(await solver.solve(model, { parameters, reuse: true }));
      answers.push(await answersOf(results.at(-1)));
    }
    const [first, doubled, other, last] = results.map(({ summary }) => summary);
    expect(doubled.passes).toHaveLength(1);
    expect(doubled.energy.value / first.energy.value).toBeCloseTo(4, 9);
    expect(other.passes[0].elements).toBe(first.elements);
    expect(other.elements).toBeGreaterThan(first.elements);
    expect(last.elements).not.toBe((await solver.solve(model, { parameters: LOADS[3] })).summary.elements);
    for (const index of [3, 1, 2, 0]) expect(await answersOf(results[index])).toEqual(answers[index]);
  });

  test('is not reused for another part', async () => {
    const solver = newSolver();
    await solver.solve(model);
    expect((await solver.solve(bar, { reuse: true })).summary).toEqual(await solve(bar));
  });
});

describe.skipIf(process.platform === 'win32')('the process', () => {
  /** The solver processes that are children of this one. */
  const solversOf = (parent: number) =>
    spawnSync('pgrep', ['-P', String(parent), '-f', 'solver\\.js'], { encoding: 'utf8' })
      .stdout.split('\n')
      .filter(Boolean)
      .map(Number);
  const isRunning = (pid: number) =>
    /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout);
  const ended = (pid: number) => vi.waitFor(() => expect(isRunning(pid)).toBe(false), 30_000);

  test('is the same for many solves, is replaced after a crash, and ends on close', async () => {
    const others = solversOf(process.pid);
    const own = () => solversOf(process.pid).filter((pid) => !others.includes(pid));
    const solver = newSolver();
    const first = await solver.solve(bar);
    const [pid] = own();
    await expectSolvesBar(solver);
    expect(own()).toEqual([pid]);

    const onProgress = vi.fn().mockImplementationOnce(() => process.kill(pid, 'SIGKILL'));
    await expect(solver.solve(slow, { onProgress })).rejects.toThrow(/stopped unexpectedly/);
    expect((await first.valueAt('sxx', [1, 0.5])).value).toBeCloseTo(1, 9);
    const [next] = own();
    await solver.close();
    await ended(next);
  });

  /** Runs a script that prints a line once its solver is running, and then waits for its input to end. */
  async function scriptWithSolver(body: string) {
    const code = `
      import { once } from 'node:events';
      import { createSolver } from '${pathToFileURL(resolve('dist/library.js'))}';
      const bar = ${JSON.stringify(bar)};
      const slow = ${JSON.stringify(slow)};
      const pause = () => (console.log('running'), once(process.stdin.resume(), 'end'));
      ${body}`;
    const script = spawn(process.execPath, ['--expose-gc', '--input-type=module', '--eval', code]);
    onTestFinished(() => void script.kill());
    const exit = once(script, 'exit');
    await once(script.stdout, 'data');
    const [pid] = solversOf(script.pid);
    expect(isRunning(pid)).toBe(true);
    script.stdin.end();
    return { pid, exit };
  }

  test.each([
    ['forgets its solver', 'globalThis.kept = await createSolver().solve(bar); await pause();'],
    [
      'exits during a solve',
      'await new Promise((onProgress) => createSolver().solve(slow, { onProgress })); await pause(); process.exit();',
    ],
  ])('ends with a script that %s', async (_, body) => {
    const { pid, exit } = await scriptWithSolver(body);
    expect(await exit).toEqual([0, null]);
    await ended(pid);
  });

  test('ends when a script that runs on can no longer reach its solver', async () => {
    const { pid } = await scriptWithSolver(`
      globalThis.kept = createSolver();
      await globalThis.kept.solve(bar).then(() => {});
      await pause();
      delete globalThis.kept;
      setInterval(gc, 100);`);
    await ended(pid);
  });
});
