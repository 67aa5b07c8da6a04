import { describe, expect, it } from 'vitest';
import { NewtonSolver } from '../../../../solver/algorithms/nonlinear/newton';
import { loadFactorOf } from '../../../../solver/algorithms/nonlinear/system';
import { expectNear } from '../../../support/expect';
import { displacementOf, plastic, springSystem, truss, TRUSS_LIMIT_LOAD, UNLOADED } from './springs';

const solve = (system, quantity, target) =>
  new NewtonSolver(system).solve({ from: UNLOADED, control: { loadSet: 0, quantity, target }, forceScale: 0 });

describe("Newton's method", () => {
  it('converges quadratically to the deflection of a two-bar truss', () => {
    const system = springSystem(truss);
    const errors = [];
    const residual = (state) => {
      errors.push(Math.abs(state.u[0] - 0.25));
      return system.residual(state);
    };
    const result = solve({ ...system, residual }, loadFactorOf(0), 0.25 * 0.75 * 1.75);
    expectNear(result.residual.state.u[0], 0.25, 1e-9);
    expect(result.negativePivots).toBe(0);
    // Near the root, each error is |P''| / (2 P') times the square of the one before.
    expectNear(errors[4] / errors[3] ** 2, 4.5 / (2 * 0.6875), 0.01);
  });

  it('keeps the load factor if there is no control equation', () => {
    const from = { ...UNLOADED, factors: Float64Array.of(0.1 * 0.9 * 1.9) };
    const { state } = new NewtonSolver(springSystem(truss)).solve({ from, forceScale: 0 }).residual;
    expect(state.factors).toEqual(from.factors);
    expectNear(state.u[0], 0.1, 1e-8);
  });

  it('finds the load on the falling branch from a displacement, and counts the unstable mode', () => {
    const { residual, negativePivots } = solve(springSystem(truss), displacementOf(0), 1.2);
    expectNear(residual.state.factors[0], 1.2 * -0.2 * 0.8, 1e-9);
    expect(negativePivots).toBe(1);
  });

  it('gives the linear solution as its predictor', () => {
    const control = { loadSet: 0, quantity: loadFactorOf(0), target: TRUSS_LIMIT_LOAD };
    const { state } = new NewtonSolver(springSystem(truss)).predict(UNLOADED, control);
    expectNear(state.u[0], TRUSS_LIMIT_LOAD / 2, 1e-15);
  });

  it('moves a plastic mechanism at the yield load, and changes the history only on commit', () => {
    const system = springSystem(plastic);
    const { state } = solve(system, displacementOf(1), 5).residual;
    expectNear(state.factors[0], 1, 1e-12);
    expect(state.history).toBe(0);
    expectNear(system.commit(state).history, 3, 1e-12);
  });

  it('reports a load that a mechanism cannot carry', () => {
    expect(solve(springSystem(plastic), loadFactorOf(0), 1.1)).toEqual({ failure: 'mechanism' });
  });

  it('reports a quantity that does not respond to the loads', () => {
    expect(solve(springSystem(truss), { read: () => 0 }, 1)).toEqual({ failure: 'uncontrollable' });
  });

  it('gives up when the iterates cycle', () => {
    // For w³ − 2w = −2, the iterates from 0 are 1, 0, 1, …
    const cubic = { respond: (w) => ({ force: w ** 3 - 2 * w, slope: 3 * w * w - 2 }) };
    const { failure, lastIterates } = solve(springSystem(cubic), loadFactorOf(0), -2);
    expect(failure).toBe('diverged');
    expect(Math.abs(lastIterates.last.state.u[0] - lastIterates.previous.u[0])).toBe(1);
  });
});
