// The trapezoid rule with cohesive sides, written for the end of each step, where their law must hold. With
// c = 4/Δt² + 2α/Δt, the forces of inertia and damping are p' = c M (w' − w) − 4 M ẇ/Δt − p.
import { assert, InputError } from '../../app/errors';
import type { TransientAnalysis } from '../../app/model/problem';
import { readInstant } from '../analysis/probes/instant';
import { crackTraces, grownCracks } from '../fracture/cracks';
import { findBalanceAcrossSnap } from '../fracture/newton';
import { mayOpen } from '../fracture/growth';
import { givenSeams, newSeam, type Seam } from '../fracture/seam';
import { moved } from '../fracture/state';
import { firstStation, nextStation } from '../fracture/station';
import { CrackedStructure } from '../fracture/structure';
import { multiplyBlocks } from '../linalg/blocks';
import { inner } from '../linalg/lanczos';
import type { Mesh } from '../mesh/mesh';
import { slightShift } from '../plane/inertia';
import type { Setup } from '../plane/setup';
import type { Instant, Mover } from './mover';
import type { PlaneFields } from './plane-evolution';
import type { Schedule } from './schedule';

/** The mesh cannot change under a wave, so every inner side of a material that can crack is ready to. */
function allSeams(mesh: Mesh, setup: Setup): Seam[] {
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

export function crackingMover(
  mesh: Mesh,
  setup: Setup,
  { damping, isPreloaded }: TransientAnalysis,
  schedule: Schedule,
): Mover<PlaneFields> {
  const structure = new CrackedStructure(mesh, setup, allSeams(mesh, setup), schedule.programme);
  const { inertia } = structure;
  assert(inertia, 'a transient has inertia');
  const { step } = schedule;
  const massTimes = (vector: Float64Array): Float64Array => multiplyBlocks(inertia.mass, vector)[0];
  let station = firstStation(structure);
  let [velocities, momenta, forces] = [0, 1, 2].map((): Float64Array => new Float64Array(inertia.history.length));
  let [damped, forceScale] = [0, 0];

  function settle(factors: number[]): boolean {
    const { state } = station;
    const from = moved(state, 1, structure.resting(state.factors.map((before, set) => factors[set] - before)));
    const balance = findBalanceAcrossSnap(structure, from, forceScale);
    if (typeof balance === 'string') return false;
    forceScale = Math.max(forceScale, balance.imbalance.largestForce);
    station = nextStation(station, structure, balance);
    return true;
  }

  function instant(): Instant<PlaneFields> {
    const { snapshot, state, work, stored, dissipated } = station;
    return {
      fields: snapshot,
      read: (probe) => readInstant(setup.problem, snapshot, setup.degree, probe),
      energies: [{ work, stored, kinetic: inner(velocities, momenta) / 2, dissipated: dissipated + damped }],
      traces: () => crackTraces(snapshot, state),
      cracks: () => ({ dissipated, cracks: grownCracks(snapshot, state) }),
    };
  }

  return {
    unknowns: structure.system.size,
    start() {
      inertia.shift = slightShift(setup);
      if (isPreloaded && !settle(schedule.preload))
        throw new InputError('The part cannot carry the loads of t = 0 at rest; lower them, or start from "rest".', {
          path: ['analysis', 'initial'],
        });
      station = { ...station, work: station.stored + station.dissipated };
      return instant();
    },
    advance(time) {
      const factors = schedule.factorsAt(time);
      const shift = (inertia.shift = 4 / step ** 2 + (2 * damping.mass) / step);
      const before = station.state.sides;
      inertia.history = massTimes(before).map((value, dof) => shift * value + (4 * momenta[dof]) / step + forces[dof]);
      if (!settle(factors)) return undefined;
      const change = station.state.sides.map((value, dof) => value - before[dof]);
      const pushed = massTimes(change);
      forces = forces.map((force, dof) => shift * pushed[dof] - (4 * momenta[dof]) / step - force);
      velocities = velocities.map((velocity, dof) => (2 * change[dof]) / step - velocity);
      momenta = momenta.map((momentum, dof) => (2 * pushed[dof]) / step - momentum);
      damped += (damping.mass * inner(change, pushed)) / step;
      return instant();
    },
    release: () => structure.release(),
  };
}
