import type { Probe } from '../../app/model/problem';
import type { CrackTrace } from '../../app/result/display';
import type { Crack } from '../../app/result/stepped';
import type { Reading } from '../analysis/probes/reader';
import type { Fields } from '../physics';
import type { EquilibriumFields } from '../plane/equilibrium/fields';
import type { Energies } from './integrator';

/** The part at one instant. */
export interface Instant {
  fields: Fields & EquilibriumFields;
  read(probe: Probe): Reading;
  /** By the displacement model with steps twice as long, at every other step. */
  readCoarse?(probe: Probe): number;
  /** Of each model, the equilibrium one first. */
  energies: Energies[];
  /** Between the two models, where there are two. */
  gap?(): { error: number; norm: number; squares: Float64Array };
  traces(): CrackTrace[];
  cracks?(): { dissipated: number; cracks: Crack[] };
}

/** Takes a part through time. */
export interface Mover {
  unknowns: number;
  /** The part at t = 0. */
  start(): Instant;
  /** One step on, to these factors. Nothing if no state could be found. */
  advance(factors: number[]): Instant | undefined;
  release(): void;
}
