// Whether the time step and the mesh can resolve the waves that the loads cause. A load that rises in a time τ sends
// out a wave front of length c τ, where c is the wave speed.
import { formatNumber } from '../../../../app/format';
import type { MeshSizes } from '../../../../app/model/resolved';
import type { Warning } from '../../../../app/result/summary';
import type { Mesh } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';
import { waveSpeeds } from './inertia';
import type { LoadHistory, LoadRise } from './load-history';

/** A rise is resolved if it takes at least this many steps. */
const STEPS_PER_RISE = 4;
/**
 * A wave front is resolved if its length is at least LENGTHS_PER_FRONT · h / p, for the side length h and the degree p.
 */
const LENGTHS_PER_FRONT = 1.5;
/**
 * The default element size is the size that resolves the front, divided by DEFAULT_REFINEMENT. It is at most the size
 * of the part divided by MIN_SIDES_ACROSS.
 */
const DEFAULT_REFINEMENT = 3;
const MIN_SIDES_ACROSS = 12;
/** The default mesh is not refined beyond about this many elements, which limits the time of a run. */
const MAX_DEFAULT_ELEMENTS = 900;
/** An equilateral triangle with the side h has the area h² / 2.3. */
const SIDE_SQUARED_PER_AREA = 2.3;
/** The longest side may exceed the size that resolves a front by this factor before there is a warning. */
const SIZE_WARNING_FACTOR = 1.3;
/** A warning recommends the largest sufficient time step or element size, divided by this number. */
const ADVICE_MARGIN = 2;

const JUMP_NOTES: Record<LoadRise['quantity'], string> = {
  factor:
    'stresses overshoot and ring at its front. Give it a rise time if they matter; a spectral radius below 1 damps the ringing.',
  displacement:
    'stresses and reactions have no finite peak, and those shown grow as the step shrinks. Give it a rise time if they matter.',
  velocity:
    'it sends out a jump in stress. Stresses and reactions leave out what is faster than the step, so their true peaks may be higher, and they overshoot where the front arrives. Change the velocity gradually if they matter; a spectral radius below 1 damps the ringing.',
};

/**
 * The longest side that resolves the front of a rise. A rise that is too fast for the step is treated as if it took
 * STEPS_PER_RISE steps.
 */
function resolvingSize(setup: PlaneProblem, riseTime: number, step: number): number {
  return (waveSpeeds(setup).fastest * Math.max(riseTime, STEPS_PER_RISE * step) * setup.degree) / LENGTHS_PER_FRONT;
}

/** The mesh sizes of the model. If it gives no overall size, one is chosen to suit the fastest rise. */
export function meshSizesFor(setup: PlaneProblem, { rises, step }: LoadHistory): MeshSizes {
  const { sizes, part } = setup.problem;
  const area = part.faces.reduce((sum, face) => sum + face.area, 0);
  const wanted = resolvingSize(setup, Math.min(...rises.map(({ time }) => time)), step) / DEFAULT_REFINEMENT;
  const smallest = Math.sqrt((SIDE_SQUARED_PER_AREA * area) / MAX_DEFAULT_ELEMENTS);
  return { ...sizes, overall: sizes.overall ?? Math.min(part.size / MIN_SIDES_ACROSS, Math.max(wanted, smallest)) };
}

export function resolutionWarnings(mesh: Mesh, setup: PlaneProblem, { rises, step, duration }: LoadHistory): Warning[] {
  const longest = mesh.faces.reduce((most, _, element) => Math.max(most, mesh.diameter(element)), 0);
  return rises.flatMap(({ subject, quantity, time, isSudden }) => {
    if (isSudden) {
      const message = `The ${quantity} of ${subject} jumps, which no step or mesh can follow: ${JUMP_NOTES[quantity]}`;
      return [{ code: 'sudden-load', message }];
    }
    const warnings: Warning[] = [];
    const finding = `The ${quantity} of ${subject} rises in about ${formatNumber(time, 2)} s`;
    if (time < STEPS_PER_RISE * step) {
      const steps = Math.ceil((ADVICE_MARGIN * STEPS_PER_RISE * duration) / time);
      warnings.push({
        code: 'step-too-long',
        message: `${finding}, too fast for a step of ${formatNumber(step, 2)} s; use ${steps} steps or more.`,
      });
    }
    const size = resolvingSize(setup, time, step) * Math.min(1, time / (STEPS_PER_RISE * step));
    if (longest > SIZE_WARNING_FACTOR * size)
      warnings.push({
        code: 'mesh-too-coarse',
        message: `${finding}, and its front is too short for sides of ${formatNumber(longest, 2)}; use a mesh size of ${formatNumber(size / ADVICE_MARGIN, 2)} or less.`,
      });
    return warnings;
  });
}
