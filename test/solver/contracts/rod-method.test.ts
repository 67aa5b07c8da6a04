// The analyses and the algorithms must serve a method that has one solution, no triangles, and three coordinates.
import { beforeAll, describe, expect, test } from 'vitest';
import { combined, dynamicSystemOf, pencilOf } from '../../../solver/algorithms/dynamics/dynamic-system';
import { lowestPairs } from '../../../solver/algorithms/eigenvalues/lanczos';
import { driverFor } from '../../../solver/analyses';
import { expectEncloses, expectNear, widthFor } from '../../support/expect';
import { problemOf, rectangle } from '../../support/models';
import { discretise, LENGTH, meshing, rodMethod, TIP } from './rod-method';

describe('a static analysis of a rod under a uniform load q', () => {
  const q = 2;
  let completed;
  const stages = [];

  beforeAll(async () => {
    // The rod has a geometry of its own, so the problem gives only the analysis and its tolerance.
    const problem = problemOf(rectangle([0, 0, 1, 1], { analysis: { type: 'static', tolerance: 0.01 } }));
    const driver = await driverFor(problem, rodMethod(q));
    const onProgress = ({ stage }) => void stages.push(stage);
    completed = await driver.solve(await driver.meshing.generate(), { onProgress, draws: true });
  });

  test('refines to the tolerance, and gives the energy q² L³ / 6 as an estimate', () => {
    const { summary } = completed;
    expect(summary).toMatchObject({ analysis: 'static', converged: true, energy: { guaranteed: false } });
    expect(summary.error).toBeLessThan(0.01);
    expect(stages).toEqual([...summary.passes.map(() => 'solving'), 'reading']);
    expect(summary.passes.length).toBeGreaterThan(3);
    expectEncloses(summary.energy, (q ** 2 * LENGTH ** 3) / 6, { width: 2 * widthFor.energy(summary.tolerance) });
    expectNear(summary.probes.tip.value, (q * LENGTH ** 2) / 2, 1e-12);
  });

  test('can be read anywhere, and is drawn as lines in space', () => {
    const [field, ...others] = completed.solutions[0].fields;
    expect(others).toEqual([]);
    expectNear(field.evaluate(TIP.map((coordinate) => coordinate / 2))[0], (3 * q * LENGTH ** 2) / 8, 1e-3);
    const { mesh, fields } = completed.states.display();
    expect(mesh.lines).toHaveLength(2 * completed.summary.elements);
    expect([...mesh.positions.subarray(-3)]).toEqual(TIP);
    expect(Object.keys(fields[0])).toEqual(['equilibrium', 'gap']);
  });
});

test('the lowest eigenvalue of a rod converges to (π / 2L)² from above, at second order', async () => {
  const { refineEverywhere } = meshing.refinement();
  const coarse = refineEverywhere(refineEverywhere(refineEverywhere((await meshing.generate()).mesh)));
  const errors = [coarse, refineEverywhere(coarse)].map((mesh) => {
    const dynamic = dynamicSystemOf(discretise(mesh));
    const [{ value }] = lowestPairs(pencilOf(dynamic, combined(dynamic, 1, 0), 0), [], 1);
    return value - (Math.PI / (2 * LENGTH)) ** 2;
  });
  expect(errors[1]).toBeGreaterThan(0);
  expectNear(errors[0] / errors[1], 4, 0.01);
});
