import { describe, expect, it } from 'vitest';
import { NewtonSolver } from '../../../../solver/algorithms/nonlinear/newton';
import { EquilibriumPath } from '../../../../solver/algorithms/nonlinear/path';
import { PathEndError, PathFollower } from '../../../../solver/algorithms/nonlinear/path-following';
import { loadFactorOf } from '../../../../solver/algorithms/nonlinear/system';
import { expectNear } from '../../../support/expect';
import { displacementOf, envelope, plastic, softening, springPathModel, truss, TRUSS_LIMIT_LOAD } from './springs';

const FORCE = { kind: 'force', loadSet: 0, quantity: () => loadFactorOf(0) };
const nodeControl = (node) => ({ kind: 'indirect', loadSet: 0, quantity: () => displacementOf(node) });
const loadOf = ({ state }) => state.factors[0];

async function follow(model, control, targets, tolerance = 1e-3) {
  const follower = new PathFollower(new EquilibriumPath(model, tolerance), control);
  for (const target of targets) await follower.advance(target);
  return model.accepted;
}

describe('a two-bar truss', () => {
  it('snaps through along its exact path, past both limit loads', async () => {
    const points = await follow(springPathModel(truss), nodeControl(0), [2.5]);
    for (const { state } of points) expect(state.factors[0]).toBeCloseTo(truss.respond(state.u[0]).force, 8);
    const loads = points.filter(({ state }) => state.u[0] < 2).map(loadOf);
    expectNear(Math.max(...loads), TRUSS_LIMIT_LOAD, 2e-3);
    expectNear(Math.min(...loads), -TRUSS_LIMIT_LOAD, 2e-3);
    expectNear(points.at(-1).state.u[0], 2.5, 1e-14);
  });

  it('balances its energy to the tolerance, with a number of steps that grows like its inverse square root', async () => {
    const counts = [];
    for (const tolerance of [1e-3, 1e-5]) {
      const points = await follow(springPathModel(truss), nodeControl(0), [0.8], tolerance);
      expectNear(points.at(-1).work, points.at(-1).stored, tolerance);
      counts.push(points.length);
    }
    expectNear(counts[1] / counts[0], 10, 0.3);
  });

  it('cuts the steps for which the iteration fails', async () => {
    const model = springPathModel(truss);
    model.solve = (step) =>
      step.control.target - step.from.u[0] > 0.01
        ? { failure: 'diverged' }
        : new NewtonSolver(model.system).solve(step);
    const points = await follow(model, nodeControl(0), [0.5], 1);
    expect(points.length).toBeGreaterThanOrEqual(50);
    expectNear(loadOf(points.at(-1)), 0.375, 1e-9);
  });

  it('ends the path if no step converges', async () => {
    const model = { ...springPathModel(truss), solve: () => ({ failure: 'diverged' }) };
    await expect(follow(model, FORCE, [0.1])).rejects.toThrow(/no state of equilibrium/);
    expect(model.accepted).toEqual([]);
  });
});

describe('a softening spring in series with an elastic one', () => {
  it('snaps back along its exact path, and dissipates the area under it', async () => {
    const points = await follow(springPathModel(softening), nodeControl(1), [2.7]);
    for (const { state } of points) expect(state.factors[0]).toBeCloseTo(envelope(state.u[0]), 8);
    const peak = points.findIndex((point) => Math.abs(loadOf(point) - 1) < 1e-9);
    expectNear(points[peak].state.u[1], 2, 1e-9);
    // The end moves back from 2 to 1.6 while the spring softens.
    expectNear(Math.min(...points.slice(peak).map(({ state }) => state.u[1])), 1.6, 1e-2);
    const last = points.at(-1);
    expectNear(loadOf(last), 0.3, 1e-9);
    expectNear(last.dissipated, 0.5 + 0.24 + 0.25 - 0.36, 1e-9);
    expectNear(last.work, last.stored + last.dissipated, 1e-3);
  });

  it('unloads along its secant, and dissipates nothing more', async () => {
    const last = (await follow(springPathModel(softening), nodeControl(1), [2.7, 0.9])).at(-1);
    expectNear(loadOf(last), 0.1, 1e-9);
    expectNear(last.dissipated, 0.63, 1e-9);
  });
});

describe('a perfectly plastic spring', () => {
  it('keeps its plastic extension when it is unloaded', async () => {
    const points = await follow(springPathModel(plastic), nodeControl(1), [5, 4]);
    expectNear(Math.max(...points.map(loadOf)), 1, 1e-9);
    expectNear(loadOf(points.at(-1)), 0.5, 1e-9);
    expectNear(points.at(-1).state.history, 3, 1e-9);
  });

  it('cannot be loaded past its collapse load', async () => {
    const model = springPathModel(plastic);
    await expect(follow(model, FORCE, [2])).rejects.toThrow(PathEndError);
    expectNear(Math.max(...model.accepted.map(loadOf)), 1, 1e-9);
  });
});
