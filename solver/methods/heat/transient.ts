// Transient conduction by both models.
import { InputError } from '../../../app/errors';
import type { TransientAnalysis } from '../../../app/model/problem';
import { formatNumber } from '../../../app/result/format';
import { componentsOfResultant, type Warning } from '../../../app/result/summary';
import { distanceOf } from '../../bounds/energy-products';
import type { Instant, TimeStepper, TransientFormulation } from '../../contracts/transient';
import { mergedCasesWarning } from '../../contracts/warnings';
import { checkAgreement, modelsOn } from '../../elements/models';
import { ScalarPair } from '../../elements/pair';
import { partsOf, scalarLoadingOf, type ScalarProblem } from '../../elements/setup';
import { both } from '../../fem/both';
import type { FieldSet } from '../../fem/triangle-field';
import { inner, sumOf } from '../../linalg/dense';
import type { Mesh } from '../../mesh/mesh';
import { readInstant } from '../../probes/instant';
import { energyProducts } from '../../elements/products';
import { stepsWithJumps } from './jumps';
import { factorsAt, Stepper, type Factors, type Share, type Stage } from './stepper';

const SAMPLES_PER_STEP = 4;
/**
 * The substeps of a step with a jump in it, and of each of the two after that. The coarse run takes so few that its
 * error is four times as large, by either rule.
 */
const SUBSTEPS_OVER_JUMP = 16;
const SUBSTEPS_BEHIND_JUMP = 8;
const COARSE_SUBSTEPS = 4;

function stepperOn(
  mesh: Mesh,
  setup: ScalarProblem,
  shares: readonly Share[],
  analysis: TransientAnalysis,
): TimeStepper {
  const { problem, theory } = setup;
  const models = modelsOn(mesh, setup);
  const step = analysis.duration / analysis.steps;
  const [balanced, compatible] = both(models, (model) => new Stepper(model, shares, analysis));
  // The two models share the error of the step, so a third run with half as many steps shows that.
  const coarse = new Stepper(models[1], shares, analysis);
  const coarseFlows = problem.probes.some(({ type }) => type === 'reaction')
    ? new Stepper(models[0], shares, analysis)
    : undefined;
  const supplied = shares.map(({ loading }) =>
    inner(
      models[0].sourceForces(loading),
      models[0].rigidValues(() => theory.rigid[0]),
    ),
  );
  const atFirst = balanced.content;
  const jumps = new Set(shares.flatMap(({ time }) => stepsWithJumps(time, analysis.duration, analysis.steps)));
  if (!compatible.isSteady(step)) jumps.add(0);
  const isRough = (index: number): boolean => [0, 1, 2].some((back) => jumps.has(index - back));
  let steps = 0;
  let coarseSteps = 0;
  let heatIn = 0;

  function pairAt(
    factorOf: Factors,
    flows: Float64Array,
    temperatures: Float64Array,
  ): ScalarPair & Pick<FieldSet, 'reactions'> {
    const pair = new ScalarPair(
      models,
      [flows, temperatures],
      scalarLoadingOf(problem, ({ time }) => factorOf(time)),
    );
    return Object.assign(pair, { reactions: pair.reactionsUnder(balanced.excitationOf(factorOf).forces) });
  }

  /** The heat that enters during a stage of the equilibrium model. */
  function intake({ factors, weight, values }: Stage): number {
    const { reactions = new Map() } = pairAt(factors, values, compatible.values);
    const flows = [...reactions.values()].flatMap(componentsOfResultant);
    return weight * sumOf([...flows, ...supplied.map((heat, i) => heat * factors(shares[i].time))]);
  }

  function instant(factorOf: Factors): Instant {
    const fields = pairAt(factorOf, balanced.values, compatible.values);
    const other = coarseSteps < steps ? undefined : pairAt(factorOf, (coarseFlows ?? balanced).values, coarse.values);
    return {
      fields,
      read: (probe) => readInstant(problem, fields, theory.degree, probe),
      readCoarse: other && ((probe) => readInstant(problem, other, theory.degree, probe)[1]),
      energies: [{ work: heatIn, stored: balanced.content - atFirst, kinetic: 0, dissipated: 0 }],
      gap: () => distanceOf(energyProducts(fields, fields)),
      traces: () => [],
    };
  }

  const coarseRuns = [coarse, ...(coarseFlows ? [coarseFlows] : [])];

  function advanceFine(stepper: Stepper, time: number): Stage[] {
    if (jumps.has(steps)) return stepper.advanceOverJump(time, step, SUBSTEPS_OVER_JUMP);
    return stepper.advance(time, step, isRough(steps) ? SUBSTEPS_BEHIND_JUMP : 1);
  }

  /** Near a jump the errors change fast, so there the coarse run stops at every step to be compared. */
  function advanceCoarse(time: number): void {
    const isSingle = coarseSteps === steps - 1;
    if (isSingle && !isRough(steps) && !jumps.has(steps + 1)) return;
    for (const stepper of coarseRuns) {
      if (jumps.has(steps)) stepper.advanceOverJump(time, step, COARSE_SUBSTEPS);
      else if (isSingle) stepper.advance(time, step, COARSE_SUBSTEPS);
      else stepper.advance(time, 2 * step);
    }
    coarseSteps = steps;
  }

  return {
    unknowns: balanced.unknowns + compatible.unknowns,
    start: () => instant(({ at, before }) => (analysis.isPreloaded ? before : at(0))),
    advance(time) {
      steps++;
      const [stages] = [balanced, compatible].map((stepper) => advanceFine(stepper, time));
      advanceCoarse(time);
      heatIn += sumOf(stages.map(intake));
      return instant(factorsAt(time));
    },
    release: () => [balanced, compatible, ...coarseRuns].forEach((stepper) => stepper.release()),
  };
}

/** A fixed temperature that jumps sends out a front that is thinner at first than any element. */
function jumpNotes(
  { problem: { supports, part } }: ScalarProblem,
  { level, isPreloaded, steps, duration }: TransientAnalysis,
): Warning[] {
  const count = SAMPLES_PER_STEP * steps;
  return supports.flatMap(({ name, restraints, time, target }) => {
    const [value] = [...restraints.values()];
    const edge = part.edges[target.edges[0]];
    const full = value === 'tied' ? 0 : value.at(...edge.curve.at(0.5));
    const levels = [
      isPreloaded ? full * time.before : level,
      ...Array.from({ length: count + 1 }, (_, i) => full * time.at((i * duration) / count)),
    ];
    const [least, most] = [Math.min, Math.max].map((pick) => levels.reduce((best, each) => pick(best, each)));
    const jump = levels.findIndex((each, i) => i > 0 && Math.abs(each - levels[i - 1]) > 0.3 * (most - least));
    const message = `The temperature of support "${name}" jumps at t = ${formatNumber((Math.max(0, jump - 1) * duration) / count, 2)}. The heat flow has no finite peak then. For some steps after that, temperatures and flows near it are rough; a finer mesh and more steps shorten that time.`;
    return jump < 0 ? [] : [{ code: 'sudden-load', message }];
  });
}

export function heatEvolution(
  { setup, notes }: { setup: ScalarProblem; notes: Warning[] },
  analysis: TransientAnalysis,
): TransientFormulation {
  const { problem, theory } = setup;
  const functions = new Map([...problem.loads, ...problem.supports].map(({ time }) => [time.key, time]));
  const shares = [...functions.values()]
    .map((time) => ({ time, loading: scalarLoadingOf(problem, (entry) => Number(entry.time.key === time.key)) }))
    .filter(({ loading }) => Object.values(partsOf(loading)).some(Boolean));
  return {
    degree: theory.degree,
    sizes: { ...problem.sizes, overall: problem.sizes.overall ?? problem.part.size / 20 },
    check(mesh) {
      for (const law of theory.laws) law.inertia();
      checkAgreement(
        mesh,
        setup,
        shares.map(({ loading }) => loading),
      );
      if (analysis.isPreloaded && setup.free.length)
        throw new InputError(
          'Nothing fixes the temperature, so there is no steady state to start from; give "initial" a temperature.',
          { path: ['analysis', 'initial'] },
        );
      return [...notes, ...mergedCasesWarning(problem), ...jumpNotes(setup, analysis)];
    },
    singularities: (mesh) => theory.singularities(mesh, setup),
    stepperOn: (mesh) => stepperOn(mesh, setup, shares, analysis),
  };
}
