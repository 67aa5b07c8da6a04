// Time stepping of a linear elastic part by both models, each with one factorisation for all its steps.
import type { TransientAnalysis } from '../../../../app/analyses/transient/input';
import type { Probe } from '../../../../app/problem/problem';
import { GeneralisedAlpha } from '../../../algorithms/time-stepping/generalised-alpha';
import { Integrator, type InitialValueProblem } from '../../../algorithms/time-stepping/integrator';
import type { TimeStepper, TransientState } from '../../../contracts/transient';
import { cachedBlocks } from '../../../linalg/blocks';
import { requireMemory } from '../../../linalg/memory';
import { inner } from '../../../linalg/vectors';
import { memoised, type Mesh } from '../../../mesh/mesh';
import { readInstant } from '../../../probes/instant';
import type { EquilibriumField } from '../equilibrium/field';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import {
  displacementDynamicSystem,
  equilibriumDynamicSystem,
  reactionWeights,
  type PlaneDynamicSystem,
} from './inertia';
import { initialValueProblem } from './initial-values';
import type { LoadHistory } from './load-history';
import { PairedFields } from './paired-fields';

export interface PlaneTransientState extends TransientState {
  equilibriumField: EquilibriumField;
}

export type PlaneTimeStepper = TimeStepper<Mesh, PlaneTransientState>;

type ReactionProbe = Extract<Probe, { type: 'reaction' }>;

/** One integration of one model over the whole duration. */
interface Run {
  /** 0 for the equilibrium model, and 1 for the displacement model. */
  model: 0 | 1;
  /** How many steps of the analysis it takes at once. */
  stride: number;
  integrator: Integrator;
}

/**
 * All matrices and factorisations together take about three times the memory of the equilibrium elements' stiffnesses.
 */
const BYTES_PER_STIFFNESS_ENTRY = 3 * Float64Array.BYTES_PER_ELEMENT;

const withCachedStiffness = <Model>(system: PlaneDynamicSystem<Model>): PlaneDynamicSystem<Model> => ({
  ...system,
  stiffness: system.stiffness.map(cachedBlocks),
});

export function elasticTimeStepper(
  mesh: Mesh,
  setup: PlaneProblem,
  analysis: TransientAnalysis,
  history: LoadHistory,
): PlaneTimeStepper {
  const { problem, degree } = setup;
  const uncached = equilibriumDynamicSystem(mesh, setup);
  requireMemory(BYTES_PER_STIFFNESS_ENTRY * uncached.model.elements[0].dofCount ** 2 * mesh.elementCount);
  const equilibrium = withCachedStiffness(uncached);
  const displacement = withCachedStiffness(displacementDynamicSystem(mesh, setup));
  const systems = [equilibrium, displacement];
  const problems = systems.map((system): InitialValueProblem => initialValueProblem(system, setup, history, analysis));
  const newRun = (model: 0 | 1, stride: number): Run => ({
    model,
    stride,
    integrator: new Integrator(problems[model], new GeneralisedAlpha(stride * history.step, analysis.spectralRadius)),
  });
  const equilibriumRun = newRun(0, 1);
  const displacementRun = newRun(1, 1);
  // Both models have the same time integration error, so a third run with longer steps is needed to show it.
  const coarseRun = newRun(1, 2);
  const runs = [equilibriumRun, displacementRun, coarseRun];
  const weightsOf = memoised((probe: ReactionProbe) => systems.map((system) => reactionWeights(system, setup, probe)));
  const hasThermalLoads = setup.loadings[0].temperatureChanges.length > 0;
  let steps = 0;

  function reaction(probe: ReactionProbe, { model, integrator }: Run): number {
    const { ofForces, ofDisplacements } = weightsOf(probe)[model];
    return inner(ofForces, integrator.netForces) + inner(ofDisplacements, integrator.displacements);
  }

  function currentState(factors: number[]): PlaneTransientState {
    // The stresses follow from the displacements and the thermal strains alone, so the other loads are not needed.
    const loading = new MeshLoading(mesh, setup, history.loadSets.loadingAt(hasThermalLoads ? factors : []));
    const sides = equilibriumRun.integrator.displacements;
    const pairWith = ({ integrator }: Run): PairedFields =>
      new PairedFields(setup, loading, equilibrium.model, sides, displacement.model, integrator.displacements);
    const pair = pairWith(displacementRun);
    const coarsePair = pairWith(coarseRun);
    const readCoarse = (probe: Probe): number =>
      probe.type === 'reaction' ? reaction(probe, coarseRun) : readInstant(problem, coarsePair, degree, probe)[1];
    return {
      fields: pair.fields,
      equilibriumField: pair,
      read: (probe) =>
        probe.type === 'reaction'
          ? [reaction(probe, equilibriumRun), reaction(probe, displacementRun)]
          : readInstant(problem, pair, degree, probe),
      readCoarse: steps % coarseRun.stride === 0 ? readCoarse : undefined,
      energies: [equilibriumRun.integrator.energies, displacementRun.integrator.energies],
      distance: () => pair.gap(),
    };
  }

  return {
    mesh,
    unknowns: equilibriumRun.integrator.system.size + displacementRun.integrator.system.size,
    start() {
      for (const { integrator } of runs) integrator.start(history.startingFactors);
      return currentState(history.startingFactors);
    },
    advance() {
      steps++;
      for (const { stride, integrator } of runs) {
        if (steps === stride) integrator.takeStartingSteps(history.startingSteps(stride));
        if (steps % stride === 0) integrator.advance(history.forcingAt(steps, stride));
      }
      return currentState(history.forcingAt(steps).factors);
    },
    release() {
      for (const { integrator } of runs) integrator.system.release();
    },
  };
}
