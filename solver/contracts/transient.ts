import type { MeshSizes, Probe } from '../../app/model/problem';
import type { CrackTrace } from '../../app/result/display';
import type { Crack } from '../../app/result/stepped';
import type { Warning } from '../../app/result/summary';
import type { Energies } from '../algorithms/time-stepping/integrator';
import type { FieldSet } from '../fem/triangle-field';
import type { Mesh } from '../mesh/mesh';
import type { Reading } from '../probes/reader';
import type { Singularity } from '../singularities/singularity';

/** The part at one instant. */
export interface Instant<Read extends FieldSet = FieldSet> {
  fields: Read;
  read(probe: Probe): Reading;
  /** By the displacement model with steps twice as long, at the steps where that run stops. */
  readCoarse?(probe: Probe): number;
  /** Of each model, the equilibrium one first. */
  energies: Energies[];
  /** Between the two models, where there are two. */
  gap?(): { error: number; norm: number; squares: Float64Array };
  /** Called at some instants, for checks that cost too much to make at all. */
  inspect?(): void;
  traces(): CrackTrace[];
  cracks?(): { dissipated: number; cracks: Crack[] };
}

/** Takes a part through time. */
export interface TimeStepper<Read extends FieldSet = FieldSet> {
  unknowns: number;
  /** The part at t = 0. */
  start(): Instant<Read>;
  /** One step on, to this time. Nothing if no state could be found. */
  advance(time: number): Instant<Read> | undefined;
  /** Throws an InputError if the run has shown that the problem is ill posed. */
  review?(): void;
  release(): void;
}

/** One physics, set up for a transient. */
export interface TransientFormulation {
  degree: number;
  /** Of the first mesh. */
  sizes: MeshSizes;
  /** Throws what is wrong with the problem, and otherwise gives the notes on it. */
  check(mesh: Mesh): Warning[];
  /** A magnitude that a probe is known to reach, although perhaps only between two steps. */
  briefPeak?(mesh: Mesh, probe: Probe): number;
  singularities(mesh: Mesh): Map<number, Singularity>;
  stepperOn(mesh: Mesh): TimeStepper;
}
