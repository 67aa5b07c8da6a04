// Takes the equilibrium model with cohesive sides through time. Their law holds at the end of each step.
import { assert, InputError } from '../../../../app/errors';
import type { TransientAnalysis } from '../../../../app/model/problem';
import { readInstant } from '../../../probes/instant';
import { crackTraces, grownCracks } from './cracks';
import { findBalanceAcrossSnap } from './newton';
import { mayOpen } from './growth';
import { givenSeams, newSeam, type Seam } from './seam';
import { moved } from './state';
import { firstStation, nextStation } from './station';
import { CrackedStructure } from './structure';
import { multiplyBlocks } from '../../../linalg/blocks';
import type { Mesh } from '../../../mesh/mesh';
import { equilibriumOscillator, slightShift } from '../dynamics/inertia';
import type { PlaneProblem } from '../problem/setup';
import { DynamicForces, type Influences } from '../../../algorithms/time-stepping/dynamic-forces';
import { GeneralisedAlpha } from '../../../algorithms/time-stepping/generalised-alpha';
import { initialValueProblem } from '../dynamics/initial-values';
import type { Instant, TimeStepper } from '../../../contracts/transient';
import type { PlaneFields } from '../transient';
import type { Forcing, Schedule } from '../dynamics/schedule';

/** The mesh cannot change under a wave, so every inner side of a material that can crack is ready to. */
function allSeams(mesh: Mesh, setup: PlaneProblem): Seam[] {
  const { sections, interfaces } = setup.problem;
  const given = new Set(interfaces.flatMap(({ edges }) => edges));
  const ready = Array.from({ length: mesh.sideCount }, (_, side) => {
    const segment = mesh.segments.get(side);
    const [weakest] = mesh
      .elementsAt(side)
      .flatMap((element) => sections[mesh.faces[element]].cohesion ?? [])
      .sort((a, b) => a.strength - b.strength);
    const isFree = !segment || (!given.has(segment.edge) && mayOpen(setup, segment));
    return weakest && isFree
      ? [newSeam(mesh, setup, mesh.sideEnds[2 * side], mesh.sideEnds[2 * side + 1], weakest)]
      : [];
  });
  return [...givenSeams(mesh, setup), ...ready.flat()];
}

/** Those of the part without its cracks. They have no jump across a crack, so they open and shut none. */
function influencesOn(mesh: Mesh, setup: PlaneProblem, schedule: Schedule, { damping }: TransientAnalysis): Influences {
  if (!schedule.movesSupports.includes(true)) return [];
  return initialValueProblem(equilibriumOscillator(mesh, setup), setup, schedule, { damping, isPreloaded: false })
    .influences;
}

export function crackingStepper(
  mesh: Mesh,
  setup: PlaneProblem,
  analysis: TransientAnalysis,
  schedule: Schedule,
): TimeStepper<PlaneFields> {
  const influences = influencesOn(mesh, setup, schedule, analysis);
  const structure = new CrackedStructure(mesh, setup, allSeams(mesh, setup), schedule.programme);
  const { inertia } = structure;
  assert(inertia, 'a transient has inertia');
  const massTimes = (vector: Float64Array): Float64Array => multiplyBlocks(inertia.mass, vector)[0];
  const dynamic = new DynamicForces(
    new GeneralisedAlpha(schedule.step, analysis.spectralRadius),
    analysis.damping,
    { size: inertia.history.length, mass: massTimes },
    influences,
    schedule.initial,
  );
  let station = firstStation(structure);
  let steps = 0;
  let forceScale = 0;

  function settle(factors: number[]): boolean {
    const { state } = station;
    const from = moved(state, 1, structure.resting(state.factors.map((before, set) => factors[set] - before)));
    const balance = findBalanceAcrossSnap(structure, from, forceScale);
    if (typeof balance === 'string') return false;
    forceScale = Math.max(forceScale, balance.imbalance.largestForce);
    station = nextStation(station, structure, balance);
    return true;
  }

  const stepTo = (forcing: Forcing): boolean => {
    const before = station.state.sides;
    const predicted = dynamic.predict(forcing);
    inertia.shift = dynamic.ofMass;
    inertia.history = massTimes(before).map((value, dof) => dynamic.ofMass * value - predicted[dof]);
    if (!settle(forcing.factors)) return false;
    dynamic.correct(station.state.sides.map((value, dof) => value - before[dof]));
    return true;
  };

  function instant(): Instant<PlaneFields> {
    const { snapshot, state, work, stored, dissipated } = station;
    const { kinetic, workCorrection, numerical, dissipated: damped } = dynamic;
    return {
      fields: snapshot,
      read: (probe) => readInstant(setup.problem, snapshot, setup.degree, probe),
      energies: [{ work: work + workCorrection, stored, kinetic, dissipated: dissipated + damped, numerical }],
      traces: () => crackTraces(snapshot, state),
      cracks: () => ({ dissipated, cracks: grownCracks(snapshot, state) }),
    };
  }

  return {
    unknowns: structure.system.size,
    start() {
      inertia.shift = slightShift(setup);
      if (analysis.isPreloaded && !settle(schedule.initial.factors))
        throw new InputError('The part cannot carry the loads of t = 0 at rest; lower them, or start from "rest".', {
          path: ['analysis', 'initial'],
        });
      station = { ...station, work: station.stored + station.dissipated };
      return instant();
    },
    advance() {
      const forcings = [...(steps ? [] : schedule.leadIn()), schedule.forcingAt(++steps)];
      return forcings.every(stepTo) ? instant() : undefined;
    },
    release: () => structure.release(),
  };
}
