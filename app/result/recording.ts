import { own } from '../names';
import type { DisplayMesh, Snapshot } from './display';

/**
 * The solution path: all states that were solved for, at the steps and between them. In a very long path, some states
 * are dropped.
 */
export interface SolutionPath {
  /** The step number of each state. It has a fractional part if the state lies between two steps. */
  step: number[];
  /** The load factor or the time of each state. */
  driver: number[];
  probes: Record<string, number[]>;
  /** The values of the probes in the displacement model, if that model was solved. */
  others?: Record<string, number[]>;
}

export type RecordedSnapshot = Snapshot & { mesh: DisplayMesh };

/** Everything that a stepped analysis has reported so far. */
export interface Recording {
  steps: number;
  course: SolutionPath;
  snapshots: RecordedSnapshot[];
}

/** When the snapshots take more memory than this, every other snapshot is dropped. */
const MAX_BYTES = 192 * 2 ** 20;
/** When a path has more states than this, every other state is dropped. A chart cannot show more detail. */
const MAX_PATH_STATES = 8000;

function bytesOf(snapshots: RecordedSnapshot[]): number {
  const arrays = snapshots.flatMap(({ mesh, fields }) => [...Object.values(mesh), ...Object.values(fields)]);
  return [...new Set(arrays)].reduce<number>(
    (sum, array) => sum + (ArrayBuffer.isView(array) ? array.byteLength : 0),
    0,
  );
}

const everyOther = <T>(items: T[]): T[] => items.filter((_, index) => index % 2 === 0 || index === items.length - 1);

/** Adds a progress report to the recording. The size of the recording stays bounded however long the analysis runs. */
export function withProgress(
  recording: Recording | undefined,
  { steps, course, snapshot }: { steps: number; course: SolutionPath; snapshot?: Snapshot },
): Recording {
  const join = (before: number[] = [], after: number[]): number[] =>
    (before.length > MAX_PATH_STATES ? everyOther(before) : before).concat(after);
  const joinAll = (before: SolutionPath['probes'] = {}, after: SolutionPath['probes']): SolutionPath['probes'] =>
    Object.fromEntries(Object.entries(after).map(([name, values]) => [name, join(own(before, name), values)]));
  let snapshots = recording?.snapshots ?? [];
  const mesh = snapshot?.mesh ?? snapshots.at(-1)?.mesh;
  if (snapshot && mesh)
    snapshots = [...(bytesOf(snapshots) > MAX_BYTES ? everyOther(snapshots) : snapshots), { ...snapshot, mesh }];
  return {
    steps,
    snapshots,
    course: {
      step: join(recording?.course.step, course.step),
      driver: join(recording?.course.driver, course.driver),
      probes: joinAll(recording?.course.probes, course.probes),
      others: course.others && joinAll(recording?.course.others, course.others),
    },
  };
}

/** The index of the step that is nearest to `step`. If several are equally near, the last is chosen. */
export const nearestStep = (steps: readonly number[], step: number): number =>
  steps.reduce((best, each, index) => (Math.abs(each - step) <= Math.abs(steps[best] - step) ? index : best), 0);
