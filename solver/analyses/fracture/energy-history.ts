// The energies along the path of a fracture analysis, and the error in their balance.
import type { FractureSummary } from '../../../app/analyses/fracture/summary';
import type { PathEnergies } from '../../algorithms/nonlinear/path-model';
import { largestMagnitude } from '../../linalg/vectors';

/**
 * With loads inside the elements, the work at a path point is not the true work. Only this small fraction of it then
 * enters the energy by which the error in the balance is divided.
 */
const PARTIAL_WORK_FRACTION = 1e-6;

export class EnergyHistory {
  /** One value for each whole step. */
  readonly energies: FractureSummary['energies'] = { work: [], stored: [], dissipated: [] };
  private largestMismatch = 0;

  constructor(private readonly hasElementLoads: boolean) {}

  /** Records the end of a whole step. `stored` is the whole stored energy, of which the point may have only a part. */
  addStep(point: PathEnergies, stored: number): void {
    const work = point.work + (this.hasElementLoads ? stored - point.stored : 0);
    this.energies.work.push(work);
    this.energies.stored.push(stored);
    this.energies.dissipated.push(point.dissipated);
    this.checkBalance({ work, stored, dissipated: point.dissipated });
  }

  checkBalance({ work, stored, dissipated }: Omit<PathEnergies, 'rounding'>): void {
    this.largestMismatch = Math.max(this.largestMismatch, Math.abs(work - stored - dissipated));
  }

  /** The largest error in the energy balance, minus the rounding error, relative to the largest energy. */
  relativeError({ work, dissipated, rounding }: PathEnergies): number {
    const lastWork = this.hasElementLoads ? PARTIAL_WORK_FRACTION * work : work;
    const scale = Math.max(largestMagnitude(this.energies.work), dissipated, lastWork);
    return Math.max(0, this.largestMismatch - rounding) / (scale || 1);
  }
}
