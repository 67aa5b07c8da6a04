// Warnings about vibrations that are too fast for the time step. The trapezoid rule keeps their energy, and shows them
// with a period of two steps. A spectral radius below 1 damps them, but also damps the slower vibrations a little.
import type { History } from '../../../app/analyses/stepped/summary';
import { formatPercent } from '../../../app/format';
import type { Warning } from '../../../app/result/summary';

/** A history rings if it alternates about its trend for this many steps in a row, by this fraction of its peak. */
const MIN_RINGING_STEPS = 8;
const MIN_RINGING_FRACTION = 0.02;
/** The fraction of the energy that the time integrator may damp away without a warning. */
const MAX_DAMPED_ENERGY_FRACTION = 0.05;

/** The largest amplitude with which a history keeps alternating about its trend. */
function alternation(history: readonly number[]): number {
  // The amplitude of an alternation is a quarter of its second difference. The sign of every second value is reversed,
  // so that a lasting alternation gives amplitudes of one sign.
  const amplitudes = history
    .slice(2)
    .map((value, i) => ((i % 2 ? -1 : 1) * (value - 2 * history[i + 1] + history[i])) / 4);
  let largest = 0;
  for (let end = MIN_RINGING_STEPS; end <= amplitudes.length; end++) {
    const run = amplitudes.slice(end - MIN_RINGING_STEPS, end);
    largest = Math.max(largest, Math.min(...run), -Math.max(...run));
  }
  return largest;
}

/** Warns about the probe that rings most. A probe whose peak is below its `noise` is ignored. */
export function ringingWarning(
  probes: Record<string, History>,
  noise: Record<string, number>,
  spectralRadius: number,
): Warning[] {
  const [worst] = Object.entries(probes)
    .filter(([name, { min, max }]) => Math.max(-min, max) > noise[name])
    .map(([name, { history, min, max }]) => ({ name, share: alternation(history) / Math.max(-min, max) }))
    .filter(({ share }) => share > MIN_RINGING_FRACTION)
    .sort((a, b) => b.share - a.share);
  if (!worst) return [];
  const remedy = spectralRadius > 0.5 ? 'set the spectral radius to 0.5' : 'lower the spectral radius';
  const message = `Probe "${worst.name}" alternates from step to step by ${formatPercent(worst.share)} of its peak, because the part vibrates faster than the step can follow. Use more steps to follow that, or ${remedy} to damp it.`;
  return [{ code: 'ringing', message }];
}

/** `share` is the fraction of the energy that the time integrator has damped away. */
export function numericalDampingWarning(share: number): Warning[] {
  const message = `The spectral radius has damped away ${formatPercent(share)} of the energy, so peaks may be too low; use more steps, or a spectral radius nearer 1.`;
  return share > MAX_DAMPED_ENERGY_FRACTION ? [{ code: 'numerical-damping', message }] : [];
}
