// The time functions of a transient, and whether its step and its mesh can follow them.
import type { Load, MeshSizes, Support, TransientAnalysis } from '../../../../app/model/problem';
import type { TimeFunction } from '../../../../app/model/timing';
import { formatNumber } from '../../../../app/result/format';
import type { Warning } from '../../../../app/result/summary';
import type { Mesh } from '../../../mesh/mesh';
import { waveSpeeds } from './inertia';
import type { PlaneLoading } from '../problem/loading';
import { LoadSets } from '../problem/programme';
import type { PlaneProblem } from '../problem/setup';
import { centralDifferences } from '../../../algorithms/time-stepping/differences';
import { riseOfFactor, riseOfVelocity, type Rise } from '../../../algorithms/time-stepping/rise';

const SAMPLES_PER_STEP = 8;
/** A rise should take at least this many steps, and its front this many lengths of side / degree. */
const STEPS_PER_RISE = 4;
const LENGTHS_PER_FRONT = 1.5;
/** A mesh that is left to us has no more elements than about this. */
const USUAL_ELEMENTS = 900;

/** The factors at one instant. Only those that move supports have their derivatives; the others have zeros. */
export interface Forcing {
  factors: number[];
  velocities: number[];
  accelerations: number[];
}

interface NamedRise extends Rise {
  subject: string;
  quantity: keyof typeof JUMP_NOTES;
  /** The number of its factor. */
  index: number;
}

const isSupport = (entry: Load | Support): entry is Support => 'restraints' in entry;
/** Loads with the same time function share a factor, and so do supports. */
const keyOf = (entry: Load | Support): string => `${isSupport(entry)} ${entry.time.key}`;

const JUMP_NOTES = {
  factor:
    'stresses overshoot and ring at its front. Give it a rise time if they matter; a spectral radius below 1 damps the ringing.',
  displacement:
    'stresses and reactions have no finite peak, and those shown grow as the step shrinks. Give it a rise time if they matter.',
  velocity:
    'it sends out a jump in stress. Stresses and reactions leave out what is faster than the step, so their true peaks may be higher, and they overshoot where the front arrives. Change the velocity gradually if they matter; a spectral radius below 1 damps the ringing.',
};

export class Schedule {
  readonly programme: LoadSets;
  readonly step: number;
  /** For each factor, whether it moves supports rather than scaling loads. */
  readonly movesSupports: boolean[];
  /** Before t = 0. */
  readonly initial: Forcing;
  private readonly functions: TimeFunction[];
  private readonly rises: NamedRise[];

  constructor(
    private readonly setup: PlaneProblem,
    private readonly analysis: TransientAnalysis,
  ) {
    const { loads, supports } = setup.problem;
    const moved = new Set([...setup.loadings[0].prescribed.keys()].map(({ support }) => support));
    const acting = [...loads, ...supports.filter(({ name }) => moved.has(name))];
    const keys = [...new Set(acting.map(keyOf))];
    const firsts = keys.map((key) => acting.filter((entry) => keyOf(entry) === key)[0]);
    const zeros = keys.map(() => 0);
    this.step = analysis.duration / analysis.steps;
    this.functions = firsts.map(({ time }) => time);
    this.movesSupports = firsts.map(isSupport);
    this.programme = new LoadSets(setup, keys.length, (entry) => keys.indexOf(keyOf(entry)));
    const factors = analysis.isPreloaded ? this.functions.map(({ before }) => before) : zeros;
    this.initial = { factors, velocities: zeros, accelerations: zeros };
    this.rises = firsts.flatMap((entry, k) => this.riseOf(entry, k));
  }

  /** At t = 0, when the loads have jumped to their first values and the supports have yet to move. */
  get startingFactors(): number[] {
    return this.functions.map(({ at }, k) => (this.movesSupports[k] ? this.initial.factors[k] : at(0)));
  }

  private factorAt(k: number, index: number): number {
    const { at } = this.functions[k];
    const before = this.initial.factors[k];
    if (index > 0) return at((index * this.analysis.duration) / this.analysis.steps);
    // A support that jumps at t = 0 is halfway there, which centres the jump on that time.
    return index === 0 && this.movesSupports[k] ? (before + at(0)) / 2 : before;
  }

  /** After this many steps, for a run that takes `stride` of them at once. Up to t = 0 the loads have not jumped yet. */
  forcingAt(index: number, stride = 1): Forcing {
    const isLast = index + stride > this.analysis.steps;
    const rates = this.movesSupports.map((moves, k) =>
      moves
        ? centralDifferences((offset) => this.factorAt(k, index + offset * stride), stride * this.step, isLast)
        : { velocity: 0, acceleration: 0 },
    );
    return {
      factors: this.functions.map((_, k) => this.factorAt(k, index)),
      velocities: rates.map(({ velocity }) => velocity),
      accelerations: rates.map(({ acceleration }) => acceleration),
    };
  }

  /** Central differences feel a support's start up to two steps early, so these steps come before the first. */
  leadIn(stride = 1): Forcing[] {
    return this.movesSupports.includes(true) ? [-stride, 0].map((index) => this.forcingAt(index, stride)) : [];
  }

  /** The stress that a support sends out follows its velocity, so that counts if it changes faster than the factor. */
  private riseOf(entry: Load | Support, index: number): NamedRise[] {
    const { steps, duration } = this.analysis;
    const count = Math.max(2000, SAMPLES_PER_STEP * steps);
    const subject = `${isSupport(entry) ? 'support' : 'load'} "${entry.name}"`;
    const ofFactor = riseOfFactor(entry.time, this.initial.factors[index], duration, count);
    if (!ofFactor) return [];
    const ofVelocity = isSupport(entry) && !ofFactor.isSudden && riseOfVelocity(entry.time, duration, count, steps);
    return ofVelocity && ofVelocity.time < ofFactor.time
      ? [{ ...ofVelocity, subject, index, quantity: 'velocity' }]
      : [{ ...ofFactor, subject, index, quantity: isSupport(entry) ? 'displacement' : 'factor' }];
  }

  /** For each factor whose velocity jumps, the velocities of that jump alone. */
  get impacts(): PlaneLoading[] {
    return this.rises
      .filter(({ quantity, isSudden }) => quantity === 'velocity' && isSudden)
      .map(({ index, change }) => this.programme.loadingAt(this.programme.units[index].map((unit) => unit * change)));
  }

  /** The longest side that resolves the front of the quickest rise that the step can follow. */
  private sizeFor(rise: number): number {
    return (
      (waveSpeeds(this.setup)[1] * Math.max(rise, STEPS_PER_RISE * this.step) * this.setup.degree) / LENGTHS_PER_FRONT
    );
  }

  /** The user's, with an overall size to suit the loads if none is given. */
  get sizes(): MeshSizes {
    const { sizes, part } = this.setup.problem;
    const area = part.faces.reduce((sum, face) => sum + face.area, 0);
    const wanted = this.sizeFor(Math.min(...this.rises.map(({ time }) => time))) / 3;
    return {
      ...sizes,
      overall: sizes.overall ?? Math.min(part.size / 12, Math.max(wanted, Math.sqrt((2.3 * area) / USUAL_ELEMENTS))),
    };
  }

  warnings(mesh: Mesh): Warning[] {
    const longest = mesh.faces.reduce((most, _, element) => Math.max(most, mesh.diameter(element)), 0);
    return this.rises.flatMap(({ subject, quantity, time, isSudden }) => {
      const warnings: Warning[] = [];
      if (isSudden) {
        const message = `The ${quantity} of ${subject} jumps, which no step or mesh can follow: ${JUMP_NOTES[quantity]}`;
        return [{ code: 'sudden-load', message }];
      }
      const rises = `The ${quantity} of ${subject} rises in about ${formatNumber(time, 2)} s`;
      if (time < STEPS_PER_RISE * this.step) {
        const steps = Math.ceil((2 * STEPS_PER_RISE * this.analysis.duration) / time);
        warnings.push({
          code: 'step-too-long',
          message: `${rises}, too fast for a step of ${formatNumber(this.step, 2)} s; use ${steps} steps or more.`,
        });
      }
      const size = this.sizeFor(time) * Math.min(1, time / (STEPS_PER_RISE * this.step));
      if (longest > 1.3 * size)
        warnings.push({
          code: 'mesh-too-coarse',
          message: `${rises}, and its front is too short for sides of ${formatNumber(longest, 2)}; use a mesh size of ${formatNumber(size / 2, 2)} or less.`,
        });
      return warnings;
    });
  }
}
