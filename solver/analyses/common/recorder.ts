import type { History, ProbeHistory } from '../../../app/analyses/stepped/summary';
import type { Problem } from '../../../app/problem/problem';
import type { Progress } from '../../../app/protocol/solver';
import type { Snapshot } from '../../../app/result/display';
import type { SolutionPath } from '../../../app/result/recording';
import type { AnyMesh, Meshing } from '../../adaptivity/meshing';
import type { SteppedState } from '../../contracts/stepped';
import { displayFields } from '../../fem/field';
import type { Singularity } from '../../singularities/singularity';

/** The approximate maximum number of steps that are drawn. */
const MAX_SNAPSHOTS = 120;
const TRIANGLES_PER_SNAPSHOT = 24_000;
/** When the solution path has twice this many points, it is thinned to about this many. That is enough for a chart. */
const PATH_POINTS = 2000;
/** Thinning keeps the extremes of each history. This limit stops a flat history from keeping all of its points. */
const MAX_EXTREMES_PER_HISTORY = 4;

/** Stores the numerical results of a stepped analysis, and passes on its pictures without keeping them. */
export class Recorder<M extends AnyMesh> {
  /** The history of the step parameter, which is the time or the load factor, and then that of each probe. */
  private readonly histories: History[];
  /**
   * The solution path. A row holds the step, the values of `histories`, and the probe values from the displacement
   * model.
   */
  private rows: number[][] = [];
  /** The rows that were recorded after the last progress message. */
  private unsent: number[][] = [];
  /** The mesh of the last snapshot. A mesh is sent again only when it has changed. */
  private drawnMesh?: M;
  /** Each probe's history from the displacement model, if there is one. */
  private displacementHistories?: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly steps: number,
    private readonly draws: boolean,
    private readonly meshing: Pick<Meshing<M, unknown>, 'display'>,
    private readonly singular: ReadonlyMap<number, Singularity>,
  ) {
    this.histories = [0, ...problem.probes].map(() => ({ history: [], min: Infinity, max: -Infinity }));
  }

  get stepParameter(): History {
    return this.histories[0];
  }

  get probes(): Record<string, ProbeHistory> {
    return this.byProbe((index) => ({
      ...this.histories[index + 1],
      ...(this.displacementHistories && { displacement: this.displacementHistories[index] }),
    }));
  }

  private byProbe<T>(make: (index: number) => T): Record<string, T> {
    return Object.fromEntries(this.problem.probes.map(({ name }, index) => [name, make(index)]));
  }

  get solutionPath(): SolutionPath {
    return this.solutionPathOf(this.rows);
  }

  private solutionPathOf(rows: number[][]): SolutionPath {
    const column = (index: number): number[] => rows.map((row) => row[index]);
    const others = this.displacementHistories && this.byProbe((index) => column(this.histories.length + 1 + index));
    return {
      step: column(0),
      driver: column(1),
      probes: this.byProbe((index) => column(index + 2)),
      ...(others && { others }),
    };
  }

  /**
   * Records one state. `values` are the step parameter and then the probes. `displacementValues` are the probe values
   * from the displacement model. `step` is a fraction for a state between two steps, which counts for the extremes but
   * is in no history.
   */
  record(step: number, values: number[], displacementValues?: number[]): void {
    if (displacementValues)
      (this.displacementHistories ??= displacementValues.map(() => [])).forEach((history, index) =>
        history.push(displacementValues[index]),
      );
    values.forEach((value, index) => {
      const history = this.histories[index];
      history.min = Math.min(history.min, value);
      history.max = Math.max(history.max, value);
      if (Number.isInteger(step)) history.history.push(value);
    });
    for (const rows of [this.rows, this.unsent]) rows.push([step, ...values, ...(displacementValues ?? [])]);
    if (this.rows.length >= 2 * PATH_POINTS) this.thinPath(step);
  }

  /** Keeps evenly spaced rows up to this step, the last row, and the rows at which a history is extreme. */
  private thinPath(step: number): void {
    const isExtreme = (row: number[]): boolean =>
      this.histories.some(({ min, max }, index) => min < max && (row[index + 1] === min || row[index + 1] === max));
    const spacing = step / PATH_POINTS;
    let next = 0;
    let extremes = 0;
    this.rows = this.rows.filter((row, index, all) => {
      if (row[0] < next && index < all.length - 1)
        return isExtreme(row) && extremes++ < MAX_EXTREMES_PER_HISTORY * this.histories.length;
      next = row[0] + spacing;
      return true;
    });
  }

  wantsSnapshot(step: number): boolean {
    return this.draws && (step % Math.ceil(this.steps / MAX_SNAPSHOTS) === 0 || step === this.steps);
  }

  snapshot(step: number, mesh: M, state: SteppedState): Snapshot {
    const isNew = mesh !== this.drawnMesh;
    this.drawnMesh = mesh;
    return {
      step,
      ...(isNew && { mesh: this.meshing.display(mesh, this.singular, TRIANGLES_PER_SNAPSHOT) }),
      fields: displayFields(state.fields, TRIANGLES_PER_SNAPSHOT),
      cracks: state.traces?.() ?? [],
    };
  }

  /** A progress message with the states that were recorded after the last one. */
  progress(elements: number, snapshot?: Snapshot): Progress {
    const course = this.solutionPathOf(this.unsent);
    this.unsent = [];
    return {
      stage: 'stepping',
      elements,
      passes: [],
      stepping: { done: this.stepParameter.history.length - 1, steps: this.steps, course, snapshot },
    };
  }
}
