// Chooses the steps along the path, by one of three means:
//   control    what the user drives
//   factor     the load factor, while a driven probe does not yet respond
//   softening  the opening of the points that are softening, where the others cannot go on, as in snap-back
import { formatNumber } from '../../../../app/result/format';
import { factorGauge, type Control, type Gauge, type Trouble } from './newton';
import type { Path, Verdict } from './path';
import { localised, softeningGauge } from './softening-points';
import { moved, type State } from './state';
import type { Station } from './station';
import type { CrackedStructure } from './structure';

/** Why the path ends, in words that follow "because". */
export class Stalled extends Error {}

/** What is driven, on whichever mesh there is. */
export interface Drive {
  /** The factor that is free. */
  driven: number;
  gaugeOn(structure: CrackedStructure): Gauge;
  /** It is the factor of forces alone, which cannot go on past a peak. */
  isForce: boolean;
  /** It is the factor of support movements or heat. */
  isMovement: boolean;
}

/** `arrives` says that it was aimed at the target itself. */
type Trial = Verdict & { size: number; arrives?: boolean };

type Means = 'control' | 'factor' | 'softening';

/** Steps in softening, in units of energy / strength. */
const FIRST_ARC = 0.02;
const LONGEST_ARC = 0.5;
const SHORTEST_ARC = 1e-7;
/** Of the way to the target. */
const SHORTEST_SHARE = 1e-9;
/** Within this of the shortest, a step is taken whatever its energy balance. */
const LAST_RESORT = 100;
/** A force that has fallen to this share of its peak is taken not to come back. */
const COLLAPSED = 0.2;
const PATIENCE = 4;
const MOST_TRIALS = 20_000;

export class Stepper {
  /** The factor at which the path first became unstable, if it did. */
  unstableFrom?: number;
  private readonly sizes: Record<Means, number> = { control: Infinity, factor: 1, softening: FIRST_ARC };
  private means: Means = 'control';
  private way = 0;
  /** Just after a reversal, softening would lead the wrong way. */
  private isUnloading = false;
  private failures = 0;
  private peak = 0;

  constructor(
    private readonly path: Path,
    private readonly drive: Drive,
  ) {}

  read({ snapshot, state }: Station = this.path.station): number {
    return this.drive.gaugeOn(snapshot.structure).read(state);
  }

  private readonly towards = (target: number) => (): Control => ({
    driven: this.drive.driven,
    gauge: this.drive.gaugeOn(this.path.structure),
    target,
  });

  /** One trial by the present means. */
  private trial(target: number, span: number, guess?: State): Trial {
    const { path, sizes } = this;
    const { driven } = this.drive;
    if (this.means === 'softening') {
      const gauge = softeningGauge(path.structure.seams, guess ?? path.state, path.previous);
      const size = sizes.softening;
      const start = gauge.read(path.state);
      return {
        size,
        ...path.attempt(() => ({ driven, gauge, target: start + size }), size < LAST_RESORT * SHORTEST_ARC, guess),
      };
    }
    if (this.means === 'factor') {
      const control = (size: number): Control => ({
        driven,
        gauge: factorGauge(driven),
        target: path.state.factors[driven] + size,
      });
      const size = sizes.factor * path.elasticShare(control(sizes.factor));
      return { size, ...path.attempt(() => control(size), false, guess) };
    }
    const value = this.read();
    const left = Math.abs(target - value);
    const whole = left <= 1.25 * sizes.control ? left : Math.min(sizes.control, left / 2);
    const size = whole * path.elasticShare(this.towards(value + this.way * whole)());
    const arrives = size === left;
    return {
      size,
      arrives,
      ...path.attempt(
        this.towards(arrives ? target : value + this.way * size),
        size < LAST_RESORT * SHORTEST_SHARE * span,
        guess,
      ),
    };
  }

  /** A trial that fails or ends unstable is made again with one process zone alone. */
  private stableTrial(target: number, span: number): Trial {
    const { path, drive } = this;
    if (this.means === 'softening' && !path.isSoftening) this.means = 'control';
    const first = this.trial(target, span);
    // What holds the control steady takes one such motion away, unless that is a support.
    const allowed = this.means === 'control' && drive.isMovement ? 0 : 1;
    const isUnstable = ({ unstableModes = 0 }: Trial): boolean => unstableModes > allowed;
    const { structure } = path;
    const guess =
      isUnstable(first) || first.trouble === 'diverged'
        ? localised(structure.seams, path.state, path.previous)
        : undefined;
    const second = guess && this.trial(target, span, guess);
    const better = second && (second.trouble === undefined || path.structure !== structure) ? second : first;
    if (isUnstable(better)) this.unstableFrom ??= better.station?.state.factors[drive.driven];
    return better;
  }

  /** Goes to a target, and tells of each station short of it. */
  async advance(target: number, onTheWay: () => unknown): Promise<void> {
    const { path } = this;
    const span = Math.abs(target - this.read());
    const way = Math.sign(target - this.read());
    if (span <= 1e-12 * Math.abs(target)) return;
    this.isUnloading = this.way === -way || this.isUnloading;
    this.way = way;
    this.means = 'control';
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      const value = this.read();
      let verdict = this.stableTrial(target, span);
      const reached = verdict.station && this.read(verdict.station);
      if (verdict.station && reached !== undefined && !verdict.arrives && way * (reached - target) >= 0) {
        const guess = moved(
          path.state,
          (target - value) / (reached - value),
          moved(verdict.station.state, -1, path.state),
        );
        verdict = { size: verdict.size, arrives: true, ...path.attempt(this.towards(target), false, guess) };
      }
      if (!verdict.station) {
        this.retreat(verdict, verdict.size, span);
        continue;
      }
      this.proceed(verdict.station, verdict.size, verdict.resize);
      if (verdict.arrives) return;
      await onTheWay();
    }
    throw new Stalled(`one step took more than ${MOST_TRIALS} trials`);
  }

  private proceed(station: Station, size: number, resize: number): void {
    const { path, sizes, means, drive } = this;
    const gain = this.way * (this.read(station) - this.read());
    const before = path.station;
    const [earlier, factor] = [before, station].map(({ state }) => state.factors[drive.driven]);
    path.accept(station);
    this.isUnloading &&= station.dissipated === before.dissipated && !path.isSoftening;
    this.peak = Math.max(this.peak, Math.abs(factor));
    this.failures = 0;
    if (drive.isForce && gain < 0 && Math.abs(factor) < COLLAPSED * this.peak) throw this.stalled('loose');
    if (means === 'softening') sizes.softening = Math.min(LONGEST_ARC, size * resize);
    else sizes[means] = Math.max(sizes[means], size * (means === 'factor' ? resize ** 2 : resize));
    if (means !== 'control' && gain > 0) sizes.control = gain * resize;
    if (means !== 'softening' || gain > 0 || (!gain && factor > earlier)) this.means = 'control';
  }

  private retreat({ trouble, resize }: Verdict, size: number, span: number): void {
    const { sizes, means } = this;
    if (trouble === 'deaf' && means === 'control') {
      this.means = 'factor';
      if (sizes.factor > 1e40) throw new Stalled('the probe that it drives does not respond to the loads');
      return;
    }
    if (resize === 1) return;
    sizes[means] = size * resize;
    this.failures += trouble ? 2 : 1;
    const shortest = { control: SHORTEST_SHARE * span, factor: SHORTEST_SHARE * this.peak, softening: SHORTEST_ARC }[
      means
    ];
    if (means !== 'softening' && this.failures >= PATIENCE && this.path.isSoftening && !this.isUnloading) {
      [this.means, this.failures, sizes.softening] = ['softening', 0, Math.max(sizes.softening, FIRST_ARC / 100)];
    } else if (sizes[means] <= shortest || this.failures > 200) {
      throw this.stalled(trouble);
    }
  }

  private stalled(trouble?: Trouble): Stalled {
    if (trouble !== 'loose') return new Stalled('no state of equilibrium was found, however short the step');
    if (!this.drive.isForce || !this.peak) return new Stalled('a piece that carries load has come loose');
    return new Stalled(
      `the part fails at a factor of ${formatNumber(this.peak)}; to follow it further, drive a probe or move a support`,
    );
  }
}
