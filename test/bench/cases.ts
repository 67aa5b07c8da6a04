// The measurements that need a fresh process each. Each prints one line of JSON.
import { readFileSync } from 'node:fs';
import { withParameters } from '../../app/problem/overrides';
import { readModel } from '../../app/problem/read';
import { runJob } from '../../solver/jobs';
import { Factor } from '../../solver/linalg/factor';
import { FactorPlan } from '../../solver/linalg/factor-plan';
import { phaseTimes } from '../../solver/linalg/profile';
import { fillOf } from '../../solver/linalg/symbolic';
import { EquilibriumModel } from '../../solver/methods/plane/equilibrium/model';
import { writeBlocks } from './matrix-file';
import { largeCook } from './models';

const seconds = () => Object.fromEntries(Object.entries(phaseTimes).map(([phase, time]) => [phase, time / 1000]));

async function timeOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function equilibriumSystem(unknowns) {
  const { formulation, mesh } = await largeCook(Number(unknowns));
  return new EquilibriumModel(mesh, formulation.dual.setup, new Uint8Array(mesh.elementCount).fill(1)).system;
}

const CASES = {
  async factor(unknowns, path) {
    const system = await equilibriumSystem(unknowns);
    system.factor.release();
    const first = seconds();
    new Factor(system.plan, system.matrixOf).release();
    if (path) writeBlocks(path, system);
    return {
      unknowns: system.size,
      ...first,
      again: seconds().factorisation - first.factorisation,
      fill: fillOf(system.plan.analysis),
    };
  },
  async dual(unknowns) {
    const { formulation, mesh } = await largeCook(Number(unknowns));
    let solution;
    const total = await timeOf(() => ([solution] = formulation.solve(mesh)));
    return {
      unknowns: solution.pair.equilibriumModel.system.size,
      total,
      ...seconds(),
      megabytes: process.resourceUsage().maxRSS / 1024,
    };
  },
  async revise(unknowns) {
    const system = await equilibriumSystem(unknowns);
    const factor = new Factor(new FactorPlan(system.plan.analysis, { revisable: true }), system.matrixOf);
    const blocks = [...system.plan.analysis.pattern.host.keys()];
    const whole = await timeOf(() => factor.revise(blocks));
    let path;
    const part = await timeOf(() => (path = factor.revise(blocks.slice(blocks.length >> 1).slice(0, 4))));
    return { whole, part, touched: path.length, supernodes: system.plan.analysis.count };
  },
  /**
   * Times solves that include the fields for display, as the window requests them. `cold` is in a new process, `first`
   * follows the solve of another part, and `again` is the median after a change of the parameter.
   */
  async again(path, parameter, ...values) {
    const solve = async (model) => {
      const outcome = await runJob({ kind: 'solve', model, display: true }, () => {});
      if (outcome.status !== 'done') throw new Error(outcome.failure.message);
    };
    const model = readModel(readFileSync(path));
    const cold = await timeOf(() => solve(model));
    await solve(readModel(readFileSync('examples/gravity-dam.bracket')));
    const first = await timeOf(() => solve(model));
    const times = [];
    for (const value of values) times.push(await timeOf(() => solve(withParameters(model, [[parameter, value]]))));
    return { cold, first, again: times.sort((a, b) => a - b)[times.length >> 1] };
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await CASES[name](...args)));
