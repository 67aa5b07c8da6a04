import { formatPercent } from '../../../app/format';
import type { Warning } from '../../../app/result/summary';

/**
 * Warns if the work of the loads and the energies differ by more than the tolerance. `advice` says how to reduce the
 * difference.
 */
export function energyMismatchWarning(energyBalance: number, tolerance: number, advice: string): Warning[] {
  const message = `The work done and the energy that it became differ by ${formatPercent(energyBalance)}; ${advice}.`;
  return energyBalance > tolerance ? [{ code: 'energy-mismatch', message }] : [];
}
