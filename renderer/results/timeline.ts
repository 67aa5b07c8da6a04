import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { clamp } from '../../app/geometry/vector';
import { useSolver } from '../jobs/store';
import { useShell } from '../shell/store';

/** A whole film plays in about this long, but no picture stays longer than the second figure. */
const [PLAYING_MS, LONGEST_STILL_MS] = [6000, 160];

/** Which step of a stepped analysis is on show. Until one is chosen it is the latest. */
export const useTimeline = defineStore('timeline', () => {
  const [solver, shell] = [useSolver(), useShell()];
  const chosen = ref<number>();
  const isPlaying = ref(false);
  let timer: number | undefined;

  const stills = computed(() => solver.film?.stills ?? []);
  const nearestTo = (steps: number[], step: number): number =>
    steps.reduce((best, each, index) => (Math.abs(each - step) <= Math.abs(steps[best] - step) ? index : best), 0);
  const index = computed(() =>
    chosen.value === undefined
      ? stills.value.length - 1
      : nearestTo(
          stills.value.map(({ step }) => step),
          chosen.value,
        ),
  );
  const still = computed(() => stills.value.at(index.value));
  /** Where the picture on show is in the course. */
  const place = computed(() => nearestTo(solver.film?.course.step ?? [], still.value?.step ?? 0));

  function show(wanted: number): void {
    chosen.value =
      wanted >= stills.value.length - 1 ? undefined : stills.value[clamp(wanted, 0, stills.value.length)].step;
  }

  function seek(step: number): void {
    [chosen.value, isPlaying.value, shell.mode] = [step, false, 'results'];
  }

  function scrub(wanted: number): void {
    isPlaying.value = false;
    show(wanted);
  }

  function wait(): void {
    timer = window.setTimeout(
      () => {
        show(index.value + 1);
        if (chosen.value === undefined) isPlaying.value = false;
        else requestAnimationFrame(() => isPlaying.value && wait());
      },
      Math.min(LONGEST_STILL_MS, PLAYING_MS / stills.value.length),
    );
  }

  watch(isPlaying, (plays) => {
    clearTimeout(timer);
    if (!plays) return;
    if (index.value === stills.value.length - 1) show(0);
    shell.mode = 'results';
    wait();
  });
  watch(
    () => solver.solved?.problem,
    () => ([chosen.value, isPlaying.value] = [undefined, false]),
  );

  return { stills, index, still, place, isPlaying, seek, scrub };
});
