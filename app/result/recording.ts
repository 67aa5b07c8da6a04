import { own } from '../names';
import type { DisplayMesh, Snapshot } from './display';

/** The states that were solved for, between the steps as well as at them, thinned if there are very many. */
export interface Course {
  /** The step that each belongs to, with a fraction if it lies between two. */
  step: number[];
  /** The load factor, or the time. */
  driver: number[];
  probes: Record<string, number[]>;
  /** By the displacement model. */
  others?: Record<string, number[]>;
}

export type RecordedSnapshot = Snapshot & { mesh: DisplayMesh };

/** All that has been seen of a stepped analysis so far. */
export interface Recording {
  steps: number;
  course: Course;
  snapshots: RecordedSnapshot[];
}

/** Beyond this, every other picture is dropped. */
const MOST_BYTES = 192 * 2 ** 20;
const LONGEST_PATH = 8000;

function bytesOf(snapshots: RecordedSnapshot[]): number {
  const arrays = snapshots.flatMap(({ mesh, fields }) => [...Object.values(mesh), ...Object.values(fields)]);
  return [...new Set(arrays)].reduce<number>(
    (sum, array) => sum + (ArrayBuffer.isView(array) ? array.byteLength : 0),
    0,
  );
}

const everyOther = <T>(items: T[]): T[] => items.filter((_, index) => index % 2 === 0 || index === items.length - 1);

/** The recording with what is new in a report. Its size stays bounded however long the analysis runs. */
export function extended(
  recording: Recording | undefined,
  { steps, course, snapshot }: { steps: number; course: Course; snapshot?: Snapshot },
): Recording {
  const join = (before: number[] = [], after: number[]): number[] =>
    (before.length > LONGEST_PATH ? everyOther(before) : before).concat(after);
  const joinAll = (before: Course['probes'] = {}, after: Course['probes']): Course['probes'] =>
    Object.fromEntries(Object.entries(after).map(([name, values]) => [name, join(own(before, name), values)]));
  let snapshots = recording?.snapshots ?? [];
  const mesh = snapshot?.mesh ?? snapshots.at(-1)?.mesh;
  if (snapshot && mesh)
    snapshots = [...(bytesOf(snapshots) > MOST_BYTES ? everyOther(snapshots) : snapshots), { ...snapshot, mesh }];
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

/** The index of the last of the steps that are nearest. */
export const nearestStep = (steps: readonly number[], step: number): number =>
  steps.reduce((best, each, index) => (Math.abs(each - step) <= Math.abs(steps[best] - step) ? index : best), 0);
