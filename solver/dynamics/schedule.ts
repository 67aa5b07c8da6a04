// The time functions of a transient, and whether its step and its mesh can follow them.
import type { Load, MeshSizes, Support, TransientAnalysis } from '../../app/model/problem';
import type { TimeFunction } from '../../app/model/timing';
import { formatNumber } from '../../app/result/format';
import type { Warning } from '../../app/result/summary';
import type { Mesh } from '../mesh/mesh';
import { waveSpeeds } from '../plane/inertia';
import { Programme } from '../plane/programme';
import type { Setup } from '../plane/setup';

const SAMPLES_PER_STEP = 8;
/** A rise should take at least this many steps, and its front this many lengths of side / degree. */
const [STEPS_PER_RISE, LENGTHS_PER_FRONT] = [4, 1.5];
/** A mesh that is left to us has no more elements than about this. */
const USUAL_ELEMENTS = 900;

interface Rise {
  subject: string;
  /** Its range over its steepest slope. */
  time: number;
  /** It is a jump, as far as can be told. */
  isSudden: boolean;
}

export class Schedule {
  readonly programme: Programme;
  readonly step: number;
  private readonly functions: TimeFunction[];
  private readonly rises: Rise[];

  constructor(
    private readonly setup: Setup,
    private readonly analysis: TransientAnalysis,
  ) {
    const { loads, supports } = setup.problem;
    const moved = new Set([...setup.loadings[0].movements.keys()].map(({ support }) => support));
    const acting: [string, Load | Support][] = [
      ...loads.map((load): [string, Load] => [`load "${load.name}"`, load]),
      ...supports
        .filter(({ name }) => moved.has(name))
        .map((support): [string, Support] => [`support "${support.name}"`, support]),
    ];
    this.step = analysis.duration / analysis.steps;
    this.functions = [...new Map(acting.map(([, { time }]) => [time.key, time])).values()];
    this.programme = new Programme(setup, this.functions.length, ({ time }) =>
      this.functions.findIndex(({ key }) => key === time.key),
    );
    this.rises = this.functions.flatMap((each) =>
      this.riseOf(each, acting.filter(([, { time }]) => time.key === each.key)[0][0]),
    );
  }

  factorsAt(time: number): number[] {
    return this.functions.map(({ at }) => at(time));
  }

  /** Of a static start. */
  get preload(): number[] {
    return this.functions.map(({ before }) => before);
  }

  private riseOf({ at, before, corners }: TimeFunction, subject: string): Rise[] {
    const { steps, isPreloaded, duration } = this.analysis;
    const count = Math.max(2000, SAMPLES_PER_STEP * steps);
    // A table's own corners are looked at too, so that no pulse can hide between samples.
    const times = [
      ...Array.from({ length: count + 1 }, (_, i) => (i * duration) / count),
      ...corners.filter((time) => time > 0 && time < duration),
    ].sort((a, b) => a - b);
    let last = isPreloaded ? before : 0;
    let [least, most, steepest] = [last, last, 0];
    times.forEach((time, i) => {
      const factor = at(time);
      steepest = Math.max(steepest, Math.abs(factor - last) / Math.max(duration / count, time - (times[i - 1] ?? 0)));
      [least, most, last] = [Math.min(least, factor), Math.max(most, factor), factor];
    });
    const time = (most - least) / steepest;
    return steepest ? [{ subject, time, isSudden: time < (3 * duration) / count }] : [];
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
    return this.rises.flatMap(({ subject, time, isSudden }) => {
      const warnings: Warning[] = [];
      if (isSudden) {
        const message = `The factor of ${subject} jumps, which no step or mesh can follow: stresses overshoot and ring at its front. Give it a rise time if they matter.`;
        return [{ code: 'sudden-load', message }];
      }
      const rises = `The factor of ${subject} rises in about ${formatNumber(time, 2)} s`;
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
