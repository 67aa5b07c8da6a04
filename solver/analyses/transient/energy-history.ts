// The energies of a transient at each step, and the errors that they show.
import type { TransientSummary } from '../../../app/analyses/transient/summary';
import type { Energies } from '../../algorithms/time-stepping/integrator';
import type { PairDistance } from '../../bounds/energy-products';

export class EnergyHistory {
  readonly energies: TransientSummary['energies'] = { work: [], stored: [], kinetic: [], dissipated: [] };
  private largestMismatch = 0;
  private largestEnergy = 0;
  private numericalDissipation = 0;
  private largestDistance = 0;
  private largestNorm = 0;

  /** Checks the energy balance of every solution, and records the energies of the first. */
  addStep(solutions: readonly Energies[]): void {
    for (const { work, stored, kinetic, dissipated } of solutions) {
      this.largestMismatch = Math.max(this.largestMismatch, Math.abs(work - stored - kinetic - dissipated));
      this.largestEnergy = Math.max(this.largestEnergy, Math.abs(work), stored + kinetic + dissipated);
    }
    for (const key of ['work', 'stored', 'kinetic', 'dissipated'] as const) this.energies[key].push(solutions[0][key]);
    this.numericalDissipation = solutions[0].numerical ?? 0;
  }

  addDistance({ error, norm }: PairDistance): void {
    this.largestDistance = Math.max(this.largestDistance, error);
    this.largestNorm = Math.max(this.largestNorm, norm);
  }

  /** The largest error in the energy balance, relative to the largest energy. */
  get energyBalance(): number {
    return this.largestMismatch / (this.largestEnergy || 1);
  }

  /** The fraction of the energy that the time integrator has damped away. */
  get numericalDamping(): number {
    return this.numericalDissipation / (this.largestEnergy || 1);
  }

  /** The largest distance between the two solutions, relative to their largest energy norm. */
  get error(): number {
    return this.largestDistance / (this.largestNorm || 1);
  }
}
