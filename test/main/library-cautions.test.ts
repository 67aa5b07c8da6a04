// Where a value can be wrong by more than its uncertainty, the result must say so, and its advice must work.
import { afterAll, describe, expect, test } from 'vitest';
import { createSolver, readModel } from '../../dist/library.js';
import { expectEncloses } from '../support/expect';
import { expectRefused } from '../support/library';
import { SIDES } from '../support/models';
import { held, plateOf, pointProbes, PRESSED, squarePlate } from '../support/plates';

const solver = createSolver();
afterAll(() => solver.close());

const codesOf = ({ summary }) => summary.warnings.map(({ code }) => code);
const pressed = (value) => squarePlate(held({ simple: SIDES }), PRESSED, { loads: { q: { value } } });

describe('a pressure on a region', () => {
  test.each(['1 + ', ''])('is flagged if it is "%sa small patch written with step()"', async (base) => {
    const result = await solver.solve(
      pressed(`${base}27778 * step(0.003 - abs(x - 0.43)) * step (0.003 - abs(y - 0.56))`),
    );
    expect(codesOf(result)).toContain('discontinuous-load');
    expect(codesOf(result)).not.toContain('zero-load');
    expect((await result.valueAt('mx', [0.43, 0.56])).reason).toMatch(/a load jumps inside a region/);
  });

  test('is not flagged if it is smooth', async () => {
    const result = await solver.solve(pressed('sin(pi*x) * sin(pi*y)'));
    const centre = await result.valueAt('mx', [0.5, 0.5]);
    expect([codesOf(result), centre.reason]).toEqual([[], undefined]);
    // The first term of Navier's series is the exact solution.
    expectEncloses(centre, 1.3 / (4 * Math.PI ** 2), { width: 0.05 });
  });
});

describe('the shear force along a free edge of a thick plate', () => {
  const bridge = (thickness, ...changes) =>
    squarePlate(plateOf('plate-thick', thickness), held({ simple: ['left', 'right'] }), PRESSED, ...changes);
  const PROBED = pointProbes({ shear: ['qx', 0.25, 0] });

  test('is flagged if the plate is slender, and only near that edge', async () => {
    const result = await solver.solve(bridge(0.002, PROBED));
    expect(codesOf(result)).toContain('boundary-layer');
    const [onEdge, inside] = await result.valuesAt('qx', [
      [0.25, 0],
      [0.25, 0.5],
    ]);
    expect([onEdge.reason, inside.reason]).toEqual([expect.stringMatching(/boundary layer/), undefined]);
    expect((await result.valueAt('mx', [0.25, 0])).reason).toBeUndefined();
  });

  test('is not flagged in a stocky plate, or if no probe reads it', async () => {
    expect(codesOf(await solver.solve(bridge(0.05, PROBED)))).not.toContain('boundary-layer');
    expect(codesOf(await solver.solve(bridge(0.002)))).not.toContain('boundary-layer');
  });
});

test('an option that would be ignored or misread is refused', async () => {
  const model = pressed(1);
  const result = await solver.solve(model);
  for (const [call, message] of [
    [() => result.export('all.csv', { case: 'live' }), /"case" applies only to pictures/],
    [() => result.export(), /path is missing/],
    [() => result.valueAt('w', ['0.5', 0.5]), /\[ '0.5', 0.5 \] is not a point/],
    [() => solver.solve(model, { reuse: 'false' }), /true or false/],
    [() => solver.solve(model, { signal: new AbortController() }), /not an AbortSignal/],
    [() => solver.solve(model, { onProgress: true }), /not a function/],
    [() => solver.solve('plate.bracket'), /loadModel/],
    [() => solver.solve(Promise.resolve(model)), /await loadModel/],
    [async () => readModel(model), /validateModel/],
  ])
    await expectRefused(call(), message);
});
