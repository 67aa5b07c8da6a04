import type { Probe, TransientAnalysis } from '../../../../app/model/problem';
import { GeneralisedAlpha } from '../../../algorithms/time-stepping/generalised-alpha';
import { Integrator } from '../../../algorithms/time-stepping/integrator';
import type { Instant, TimeStepper } from '../../../contracts/transient';
import { stored } from '../../../linalg/blocks';
import { inner } from '../../../linalg/dense';
import { requireRoom } from '../../../linalg/memory';
import { memoised, type Mesh } from '../../../mesh/mesh';
import { readInstant } from '../../../probes/instant';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import type { PlaneFields } from '../transient';
import { displacementOscillator, equilibriumOscillator, reactionWeights, type PlaneOscillator } from './inertia';
import { initialValueProblem } from './initial-values';
import { PairedFields } from './paired-fields';
import type { Schedule } from './schedule';

const withStoredStiffness = <Model>(oscillator: PlaneOscillator<Model>): PlaneOscillator<Model> => ({
  ...oscillator,
  stiffness: oscillator.stiffness.map(stored),
});

/** How many steps each run takes at once. The two models share the error of the step, so a third run shows that. */
const STRIDES = [1, 1, 2];

/** Both models side by side, each with one factorisation for all its steps. */
export function elasticStepper(
  mesh: Mesh,
  setup: PlaneProblem,
  analysis: TransientAnalysis,
  schedule: Schedule,
): TimeStepper<PlaneFields> {
  const { programme } = schedule;
  const { problem, degree } = setup;
  const bare = equilibriumOscillator(mesh, setup);
  // The stiffnesses and the factors take about three times the equilibrium model's stiffness.
  requireRoom(24 * bare.model.elements[0].dofCount ** 2 * mesh.elementCount);
  const balanced = withStoredStiffness(bare);
  const compatible = withStoredStiffness(displacementOscillator(mesh, setup));
  const oscillators = [balanced, compatible];
  const problems = oscillators.map((oscillator) => initialValueProblem(oscillator, setup, schedule, analysis));
  const integrators = STRIDES.map(
    (stride, run) =>
      new Integrator(problems[Math.min(1, run)], new GeneralisedAlpha(stride * schedule.step, analysis.spectralRadius)),
  );
  let steps = 0;
  const weightsOf = memoised((probe: Extract<Probe, { type: 'reaction' }>) =>
    oscillators.map((oscillator) => reactionWeights(oscillator, setup, probe)),
  );
  const hasHeat = setup.loadings[0].heatings.length > 0;

  function reaction(probe: Extract<Probe, { type: 'reaction' }>, run: number): number {
    const { ofForces, ofDisplacements } = weightsOf(probe)[Math.min(1, run)];
    return inner(ofForces, integrators[run].netForces) + inner(ofDisplacements, integrators[run].displacements);
  }

  function instant(factors: number[]): Instant<PlaneFields> {
    // Only heat is needed to read stresses; the forces are in the displacements.
    const loading = new MeshLoading(mesh, setup, programme.loadingAt(hasHeat ? factors : []));
    const [fields, coarse] = [1, 2].map(
      (other) =>
        new PairedFields(
          setup,
          loading,
          balanced.model,
          integrators[0].displacements,
          compatible.model,
          integrators[other].displacements,
        ),
    );
    return {
      fields,
      read: (probe) =>
        probe.type === 'reaction'
          ? [reaction(probe, 0), reaction(probe, 1)]
          : readInstant(problem, fields, degree, probe),
      readCoarse:
        steps % 2
          ? undefined
          : (probe) =>
              probe.type === 'reaction' ? reaction(probe, 2) : readInstant(problem, coarse, degree, probe)[1],
      energies: integrators.slice(0, 2).map(({ energies }) => energies),
      gap: () => fields.gap(),
      traces: () => [],
    };
  }

  return {
    unknowns: integrators[0].system.size + integrators[1].system.size,
    start() {
      for (const integrator of integrators) integrator.start(schedule.startingFactors);
      return instant(schedule.startingFactors);
    },
    advance() {
      steps++;
      STRIDES.forEach((stride, run) => {
        if (steps === stride) integrators[run].leadIn(schedule.leadIn(stride));
        if (steps % stride === 0) integrators[run].advance(schedule.forcingAt(steps, stride));
      });
      return instant(schedule.forcingAt(steps).factors);
    },
    release: () => integrators.forEach(({ system }) => system.release()),
  };
}
