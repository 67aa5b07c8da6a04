// Transient heat conduction by both models. A third run with steps that are twice as long, the coarse run, estimates
// the error of the time integration.
import type { TransientAnalysis } from '../../../app/analyses/transient/input';
import { InputError } from '../../../app/errors';
import { formatNumber } from '../../../app/format';
import { componentsOfResultant, type Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import { distanceOf } from '../../bounds/energy-products';
import type { TimeStepper, TransientFormulation, TransientState } from '../../contracts/transient';
import { mergedCasesWarning } from '../../contracts/warnings';
import { modelsOn } from '../../elements/both-discretisations';
import { checkAgreement } from '../../elements/dirichlet-constraints';
import { partsOf, scalarLoadingOf } from '../../elements/loading';
import { ScalarPair } from '../../elements/pair';
import { energyProducts } from '../../elements/products';
import { scalarReactions } from '../../elements/reactions';
import type { ScalarProblem, ScalarProblemWithNotes } from '../../elements/setup';
import { both } from '../../fem/both';
import type { FieldSet } from '../../fem/triangle-field';
import { inner, sumOf } from '../../linalg/vectors';
import type { Mesh } from '../../mesh/mesh';
import { readInstant } from '../../probes/instant';
import { SAMPLES_PER_STEP, stepsWithJumps } from './jumps';
import { factorsAt, HeatIntegrator, type Factors, type HeatLoadSet, type Stage } from './time-integrator';

/**
 * The numbers of substeps. A step that contains a jump has `SUBSTEPS_OVER_JUMP` backward Euler substeps, which are of
 * first order. Each of the next two steps has `SUBSTEPS_AFTER_JUMP` substeps of second order. The coarse run uses
 * `COARSE_SUBSTEPS` in both cases, so its error is four times as large in both: 16 / 4 = (8 / 4)² = 4.
 */
const SUBSTEPS_OVER_JUMP = 16;
const SUBSTEPS_AFTER_JUMP = 8;
const COARSE_SUBSTEPS = 4;
/** A prescribed temperature that changes by this fraction of its range between two samples gets a warning. */
const SUDDEN_CHANGE_FRACTION = 0.3;
/** The default element size is the size of the part divided by this number. */
const DEFAULT_ELEMENTS_ACROSS = 20;

function heatTimeStepper(
  mesh: Mesh,
  setup: ScalarProblem,
  loadSets: readonly HeatLoadSet[],
  analysis: TransientAnalysis,
): TimeStepper<Mesh> {
  const { problem, theory } = setup;
  const models = modelsOn(mesh, setup);
  const step = analysis.duration / analysis.steps;
  const [equilibrium, displacement] = both(models, (model) => new HeatIntegrator(model, loadSets, analysis));
  // Both models have the same time integration error, so a third run with half as many steps is needed to estimate it.
  const coarse = new HeatIntegrator(models[1], loadSets, analysis);
  // Reactions are read from the equilibrium model, so they need a coarse run of that model too.
  const coarseEquilibrium = problem.probes.some(({ type }) => type === 'reaction')
    ? new HeatIntegrator(models[0], loadSets, analysis)
    : undefined;
  /** For each load set, the heat that its sources supply per unit time. */
  const supplied = loadSets.map(({ loading }) =>
    inner(
      models[0].sourceForces(loading),
      models[0].rigidValues(() => theory.rigid[0]),
    ),
  );
  const initialHeat = equilibrium.heatContent;
  const jumps = new Set(loadSets.flatMap(({ time }) => stepsWithJumps(time, analysis.duration, analysis.steps)));
  // An initial state that is out of balance with the loads acts like a jump just before the first step.
  if (!displacement.isSteady(step)) jumps.add(0);
  const isNearJump = (index: number): boolean => [0, 1, 2].some((back) => jumps.has(index - back));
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
    return Object.assign(pair, { reactions: scalarReactions(pair, equilibrium.rightHandSide(factorOf).forces) });
  }

  /** The heat that enters during a stage of the equilibrium model. */
  function heatInflow({ factors, weight, values }: Stage): number {
    const { reactions = new Map() } = pairAt(factors, values, displacement.values);
    const flows = [...reactions.values()].flatMap(componentsOfResultant);
    return weight * sumOf([...flows, ...supplied.map((heat, i) => heat * factors(loadSets[i].time))]);
  }

  function currentState(factorOf: Factors): TransientState {
    const pair = pairAt(factorOf, equilibrium.values, displacement.values);
    const coarsePair =
      coarseSteps < steps ? undefined : pairAt(factorOf, (coarseEquilibrium ?? equilibrium).values, coarse.values);
    return {
      fields: pair.fields,
      read: (probe) => readInstant(problem, pair, theory.degree, probe),
      readCoarse: coarsePair && ((probe) => readInstant(problem, coarsePair, theory.degree, probe)[1]),
      energies: [{ work: heatIn, stored: equilibrium.heatContent - initialHeat, kinetic: 0, dissipated: 0 }],
      distance: () => distanceOf(energyProducts(pair, pair)),
    };
  }

  const coarseRuns = [coarse, ...(coarseEquilibrium ? [coarseEquilibrium] : [])];

  function advanceFine(integrator: HeatIntegrator, time: number): Stage[] {
    if (jumps.has(steps)) return integrator.advanceOverJump(time, step, SUBSTEPS_OVER_JUMP);
    return integrator.advance(time, step, isNearJump(steps) ? SUBSTEPS_AFTER_JUMP : 1);
  }

  /**
   * The coarse run normally takes one double step for every two steps of the other runs. Near a jump the errors change
   * fast, so there it takes single steps, and can be compared with the other runs after each of them.
   */
  function advanceCoarse(time: number): void {
    const isOneStepBehind = coarseSteps === steps - 1;
    if (isOneStepBehind && !isNearJump(steps) && !jumps.has(steps + 1)) return;
    for (const integrator of coarseRuns) {
      if (jumps.has(steps)) integrator.advanceOverJump(time, step, COARSE_SUBSTEPS);
      else if (isOneStepBehind) integrator.advance(time, step, COARSE_SUBSTEPS);
      else integrator.advance(time, 2 * step);
    }
    coarseSteps = steps;
  }

  return {
    mesh,
    unknowns: equilibrium.unknowns + displacement.unknowns,
    start: () => currentState(({ at, before }) => (analysis.isPreloaded ? before : at(0))),
    advance(time) {
      steps++;
      const stages = advanceFine(equilibrium, time);
      advanceFine(displacement, time);
      advanceCoarse(time);
      heatIn += sumOf(stages.map(heatInflow));
      return currentState(factorsAt(time));
    },
    release: () => [equilibrium, displacement, ...coarseRuns].forEach((integrator) => integrator.release()),
  };
}

/** Warns where a prescribed temperature jumps, because the layer that it heats is at first thinner than any element. */
function jumpNotes(
  { problem: { supports, part } }: ScalarProblem,
  { level, isPreloaded, steps, duration }: TransientAnalysis,
): Warning[] {
  const count = SAMPLES_PER_STEP * steps;
  return supports.flatMap(({ name, restraints, time, target }) => {
    const [value] = [...restraints.values()];
    const edge = part.edges[target.edges[0]];
    const unscaledTemperature = value === 'tied' ? 0 : value.at(...edge.curve.at(0.5));
    const temperatures = [
      isPreloaded ? unscaledTemperature * time.before : level,
      ...Array.from({ length: count + 1 }, (_, i) => unscaledTemperature * time.at((i * duration) / count)),
    ];
    const least = temperatures.reduce((a, b) => Math.min(a, b));
    const most = temperatures.reduce((a, b) => Math.max(a, b));
    const jump = temperatures.findIndex(
      (each, i) => i > 0 && Math.abs(each - temperatures[i - 1]) > SUDDEN_CHANGE_FRACTION * (most - least),
    );
    const message = `The temperature of support "${name}" jumps at t = ${formatNumber((Math.max(0, jump - 1) * duration) / count, 2)}. The heat flow has no finite peak then. For some steps after that, temperatures and flows near it are rough; a finer mesh and more steps shorten that time.`;
    return jump < 0 ? [] : [{ code: 'sudden-load', message }];
  });
}

export function heatTransient(
  { setup, notes }: ScalarProblemWithNotes,
  analysis: TransientAnalysis,
): TransientFormulation<Mesh> {
  const { problem, theory } = setup;
  const functions = new Map([...problem.loads, ...problem.supports].map(({ time }) => [time.key, time]));
  const loadSets = [...functions.values()]
    .map((time) => ({ time, loading: scalarLoadingOf(problem, (entry) => Number(entry.time.key === time.key)) }))
    .filter(({ loading }) => Object.values(partsOf(loading)).some(Boolean));
  return {
    degree: theory.degree,
    hasInertia: false,
    meshing: triangleMeshing(problem, {
      ...problem.sizes,
      overall: problem.sizes.overall ?? problem.part.size / DEFAULT_ELEMENTS_ACROSS,
    }),
    check(mesh) {
      // This throws an InputError for a material whose heat capacity is not known.
      for (const law of theory.laws) law.inertia();
      checkAgreement(
        mesh,
        setup,
        loadSets.map(({ loading }) => loading),
      );
      if (analysis.isPreloaded && setup.freeMotions.length)
        throw new InputError(
          'Nothing fixes the temperature, so there is no steady state to start from; give "initial" a temperature.',
          { path: ['analysis', 'initial'] },
        );
      return [...notes, ...mergedCasesWarning(problem), ...jumpNotes(setup, analysis)];
    },
    singularities: (mesh) => theory.singularities(mesh, setup),
    timeStepper: (mesh) => heatTimeStepper(mesh, setup, loadSets, analysis),
  };
}
