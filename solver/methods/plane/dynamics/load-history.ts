// The loads and the support movements of a transient as functions of time.
import type { TransientAnalysis } from '../../../../app/analyses/transient/input';
import type { Load, Support } from '../../../../app/model/resolved';
import type { TimeFunction } from '../../../../app/model/timing';
import { centralDifferences } from '../../../algorithms/time-stepping/differences';
import type { Forcing } from '../../../algorithms/time-stepping/forcing';
import { riseOfFactor, riseOfVelocity, type Rise } from '../../../algorithms/time-stepping/rise-time';
import { LoadSets } from '../problem/load-sets';
import type { PlaneLoading } from '../problem/loading';
import type { PlaneProblem } from '../problem/setup';

/** A time function is sampled more finely than the time step, to find the changes that are too fast for the step. */
const SAMPLES_PER_STEP = 8;
const MIN_SAMPLES = 2000;

/** The fastest change of one load set. */
export interface LoadRise extends Rise {
  /** A phrase that names the first load or support of the set. */
  subject: string;
  /** What changes: the factor of a load, or the displacement or the velocity of a support. */
  quantity: 'factor' | 'displacement' | 'velocity';
  loadSet: number;
}

const isSupport = (entry: Load | Support): entry is Support => 'restraints' in entry;
/** Loads with the same time function form one load set, and so do supports. */
const keyOf = (entry: Load | Support): string => `${isSupport(entry)} ${entry.time.key}`;

export class LoadHistory {
  readonly loadSets: LoadSets;
  readonly step: number;
  readonly duration: number;
  /** For each load set, whether it moves supports instead of applying loads. */
  readonly movesSupports: boolean[];
  /** The load factors before t = 0. */
  readonly initial: Forcing;
  /** One for each load set that changes. */
  readonly rises: LoadRise[];
  private readonly functions: TimeFunction[];

  constructor(
    setup: PlaneProblem,
    private readonly analysis: TransientAnalysis,
  ) {
    const { loads, supports } = setup.problem;
    const movingSupports = new Set([...setup.loadings[0].prescribed.keys()].map(({ support }) => support));
    const acting = [...loads, ...supports.filter(({ name }) => movingSupports.has(name))];
    const keys = [...new Set(acting.map(keyOf))];
    const firstEntries = keys.map((key) => acting.filter((entry) => keyOf(entry) === key)[0]);
    const zeros = keys.map(() => 0);
    this.step = analysis.duration / analysis.steps;
    this.duration = analysis.duration;
    this.functions = firstEntries.map(({ time }) => time);
    this.movesSupports = firstEntries.map(isSupport);
    this.loadSets = new LoadSets(setup, keys.length, (entry) => keys.indexOf(keyOf(entry)));
    const factors = analysis.isPreloaded ? this.functions.map(({ before }) => before) : zeros;
    this.initial = { factors, velocities: zeros, accelerations: zeros };
    this.rises = firstEntries.flatMap((entry, set) => this.riseOf(entry, set));
  }

  /** The factors at t = 0, when the loads have jumped to their first values and the supports have not yet moved. */
  get startingFactors(): number[] {
    return this.functions.map(({ at }, set) => (this.movesSupports[set] ? this.initial.factors[set] : at(0)));
  }

  private factorAt(set: number, index: number): number {
    const { at } = this.functions[set];
    const before = this.initial.factors[set];
    if (index > 0) return at((index * this.analysis.duration) / this.analysis.steps);
    // A support that jumps at t = 0 has made half of its jump at that time, which centres the jump there.
    return index === 0 && this.movesSupports[set] ? (before + at(0)) / 2 : before;
  }

  /**
   * The forcing after `index` steps, for a run that takes `stride` steps at once. Up to and including t = 0, the loads
   * have not yet jumped to their first values.
   */
  forcingAt(index: number, stride = 1): Forcing {
    const isLast = index + stride > this.analysis.steps;
    const rates = this.movesSupports.map((moves, set) =>
      moves
        ? centralDifferences((offset) => this.factorAt(set, index + offset * stride), stride * this.step, isLast)
        : { velocity: 0, acceleration: 0 },
    );
    return {
      factors: this.functions.map((_, set) => this.factorAt(set, index)),
      velocities: rates.map(({ velocity }) => velocity),
      accelerations: rates.map(({ acceleration }) => acceleration),
    };
  }

  /**
   * The steps that must be taken before the first one. They are needed because the central differences of a support's
   * movement can differ from zero up to two steps before it starts.
   */
  startingSteps(stride = 1): Forcing[] {
    return this.movesSupports.includes(true) ? [-stride, 0].map((index) => this.forcingAt(index, stride)) : [];
  }

  /**
   * The stress wave that leaves a support is proportional to its velocity. So the rise of the velocity is returned if
   * it is faster than that of the displacement.
   */
  private riseOf(entry: Load | Support, loadSet: number): LoadRise[] {
    const { steps, duration } = this.analysis;
    const count = Math.max(MIN_SAMPLES, SAMPLES_PER_STEP * steps);
    const subject = `${isSupport(entry) ? 'support' : 'load'} "${entry.name}"`;
    const factorRise = riseOfFactor(entry.time, this.initial.factors[loadSet], duration, count);
    if (!factorRise) return [];
    const velocityRise = isSupport(entry) && !factorRise.isSudden && riseOfVelocity(entry.time, duration, count, steps);
    return velocityRise && velocityRise.time < factorRise.time
      ? [{ ...velocityRise, subject, loadSet, quantity: 'velocity' }]
      : [{ ...factorRise, subject, loadSet, quantity: isSupport(entry) ? 'displacement' : 'factor' }];
  }

  /** For each load set whose velocity jumps, a loading whose support movements are the jumps in velocity. */
  get impacts(): PlaneLoading[] {
    return this.rises
      .filter(({ quantity, isSudden }) => quantity === 'velocity' && isSudden)
      .map(({ loadSet, change }) => this.loadSets.loadingAt(this.loadSets.units[loadSet].map((unit) => unit * change)));
  }
}
