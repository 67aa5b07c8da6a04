import type { Model } from '../model/schema';
import { own } from '../names';
import type { DisplayMesh, Snapshot } from './display';
import { formatNumber } from './format';
import type { Course } from './stepped';
import { channelsOf } from './stepped-rows';

export type Still = Snapshot & { mesh: DisplayMesh };

/** All that has been seen of a stepped analysis so far. */
export interface Film {
  steps: number;
  course: Course;
  stills: Still[];
}

/** Beyond this, every other picture is dropped. */
const MOST_BYTES = 192 * 2 ** 20;
const LONGEST_COURSE = 8000;

function bytesOf(stills: Still[]): number {
  const arrays = stills.flatMap(({ mesh, fields }) => [...Object.values(mesh), ...Object.values(fields)]);
  return [...new Set(arrays)].reduce<number>(
    (sum, array) => sum + (ArrayBuffer.isView(array) ? array.byteLength : 0),
    0,
  );
}

const everyOther = <T>(items: T[]): T[] => items.filter((_, index) => index % 2 === 0 || index === items.length - 1);

/** The film with what is new in a report. Its size stays bounded however long the analysis runs. */
export function extended(
  film: Film | undefined,
  { steps, course, snapshot }: { steps: number; course: Course; snapshot?: Snapshot },
): Film {
  const join = (before: number[] = [], after: number[]): number[] =>
    (before.length > LONGEST_COURSE ? everyOther(before) : before).concat(after);
  const joinAll = (before: Course['probes'] = {}, after: Course['probes']): Course['probes'] =>
    Object.fromEntries(Object.entries(after).map(([name, values]) => [name, join(own(before, name), values)]));
  let stills = film?.stills ?? [];
  const mesh = snapshot?.mesh ?? stills.at(-1)?.mesh;
  if (snapshot && mesh)
    stills = [...(bytesOf(stills) > MOST_BYTES ? everyOther(stills) : stills), { ...snapshot, mesh }];
  return {
    steps,
    stills,
    course: {
      step: join(film?.course.step, course.step),
      driver: join(film?.course.driver, course.driver),
      probes: joinAll(film?.course.probes, course.probes),
      others: course.others && joinAll(film?.course.others, course.others),
    },
  };
}

/** The index of the last of the steps that are nearest. */
export const nearestStep = (steps: readonly number[], step: number): number =>
  steps.reduce((best, each, index) => (Math.abs(each - step) <= Math.abs(steps[best] - step) ? index : best), 0);

export function describeStill(model: Model, { steps, course }: Film, step: number): string {
  const [{ name, unit }] = channelsOf(model);
  const where = Number.isInteger(step) ? `Step ${step} of ${steps}` : `Beyond step ${Math.floor(step)}`;
  return `${where}, ${name.toLowerCase()} ${formatNumber(course.driver[nearestStep(course.step, step)])} ${unit}`.trim();
}
