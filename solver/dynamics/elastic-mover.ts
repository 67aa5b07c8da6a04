import type { Probe, TransientAnalysis } from '../../app/model/problem';
import { readInstant } from '../analysis/probes/instant';
import { inner } from '../linalg/lanczos';
import { requireRoom } from '../linalg/memory';
import { stored } from '../linalg/blocks';
import { memoised, type Mesh } from '../mesh/mesh';
import {
  displacementOscillator,
  equilibriumOscillator,
  reactionWeights,
  slightShift,
  type PlaneOscillator,
} from '../plane/inertia';
import { MeshLoading } from '../plane/mesh-loading';
import { PairedFields } from '../plane/paired-fields';
import type { Setup } from '../plane/setup';
import { Integrator } from './integrator';
import type { Instant, Mover } from './mover';
import type { PlaneFields } from './plane-evolution';
import type { Schedule } from './schedule';

const withStoredStiffness = <Model>(oscillator: PlaneOscillator<Model>): PlaneOscillator<Model> => ({
  ...oscillator,
  stiffness: oscillator.stiffness.map(stored),
});

/** Both models side by side, each with one factorisation for all its steps. */
export function elasticMover(
  mesh: Mesh,
  setup: Setup,
  { damping, isPreloaded }: TransientAnalysis,
  schedule: Schedule,
): Mover<PlaneFields> {
  const { programme } = schedule;
  const { problem, degree } = setup;
  const bare = equilibriumOscillator(mesh, setup);
  // The stiffnesses and the factors take about three times the equilibrium model's stiffness.
  requireRoom(24 * bare.model.elements[0].dofCount ** 2 * mesh.elementCount);
  const [balanced, compatible] = [withStoredStiffness(bare), withStoredStiffness(displacementOscillator(mesh, setup))];
  const oscillators = [balanced, compatible];
  const loadings = programme.units.map((factors) => new MeshLoading(mesh, setup, programme.loadingAt(factors)));
  const [first, second] = oscillators.map((oscillator) => loadings.map(oscillator.excitation));
  // The two models share the error of the step, so a third run with half as many steps shows that.
  const integrators = [
    new Integrator(balanced, first, schedule.step, damping),
    new Integrator(compatible, second, schedule.step, damping),
    new Integrator(compatible, second, 2 * schedule.step, damping),
  ];
  let steps = 0;
  const weightsOf = memoised((probe: Extract<Probe, { type: 'reaction' }>) =>
    oscillators.map((oscillator) => reactionWeights(oscillator, setup, probe)),
  );
  const hasHeat = setup.loadings[0].heatings.length > 0;

  /** The support's own share of the mass is slight, so its velocity and acceleration may lag a little. */
  function reaction(probe: Extract<Probe, { type: 'reaction' }>, model: number): number {
    const { ofForces, ofDisplacements, elastic, inertial } = weightsOf(probe)[Math.min(1, model)];
    const {
      forces,
      displacements,
      changes: [last, before],
      step,
    } = integrators[model];
    const damped = (damping.stiffness * inner(elastic, last) + damping.mass * inner(inertial, last)) / step;
    return (
      inner(ofForces, forces) +
      inner(ofDisplacements, displacements) -
      damped -
      (inner(inertial, last) - inner(inertial, before)) / step ** 2
    );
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
      energies: integrators.slice(0, 2).map(({ energies }) => ({ ...energies })),
      gap: () => fields.gap(),
      traces: () => [],
    };
  }

  return {
    unknowns: integrators[0].system.size + integrators[1].system.size,
    start() {
      for (const integrator of integrators) {
        if (isPreloaded) integrator.preload(schedule.preload, slightShift(setup));
        integrator.start(schedule.factorsAt(0));
      }
      return instant(schedule.factorsAt(0));
    },
    advance(time) {
      const factors = schedule.factorsAt(time);
      for (const integrator of integrators.slice(0, ++steps % 2 ? 2 : 3)) integrator.advance(factors);
      return instant(factors);
    },
    release: () => integrators.forEach(({ system }) => system.release()),
  };
}
