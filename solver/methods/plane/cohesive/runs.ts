// Seams joined end to end.
import type { Seam } from './seam';

type Ends = Pick<Seam, 'from' | 'to'>;
type Run = { seam: number; forward: boolean }[];

export function seamsAtPoints(
  seams: readonly Ends[],
  isCounted: (seam: number) => boolean = () => true,
): Map<number, number[]> {
  const meeting = new Map<number, number[]>();
  seams.forEach(({ from, to }, seam) => {
    for (const end of isCounted(seam) ? [from, to] : []) meeting.set(end, [...(meeting.get(end) ?? []), seam]);
  });
  return meeting;
}

/** The seams from one end of a run to the other, each with whether it points that way. */
export function runFrom(seams: readonly Ends[], meeting: Map<number, number[]>, start: number, first: number): Run {
  const run: Run = [];
  for (let [point, seam] = [start, first]; ;) {
    const forward = seams[seam].from === point;
    run.push({ seam, forward });
    point = forward ? seams[seam].to : seams[seam].from;
    const met = meeting.get(point) ?? [];
    if (met.length !== 2 || point === start) return run;
    seam = met[0] + met[1] - seam;
  }
}

/** The chosen seams, joined end to end as far as they go without a fork. */
export function runsOf(seams: readonly Seam[], isChosen: (seam: number) => boolean): Run[] {
  const meeting = seamsAtPoints(seams, isChosen);
  const taken = new Set<number>();
  // Closed rings come last, since they have no end to start from.
  const starts = [...meeting].sort(([, a], [, b]) => Number(a.length === 2) - Number(b.length === 2));
  return starts.flatMap(([point, met]) =>
    met.flatMap((first) => {
      if (taken.has(first)) return [];
      const run = runFrom(seams, meeting, point, first);
      for (const { seam } of run) taken.add(seam);
      return [run];
    }),
  );
}
