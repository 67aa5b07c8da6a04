import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { clamp } from '../../app/geometry/vector';
import { nearestStep } from '../../app/result/film';
import { useSolver } from '../jobs/store';
import { useShell } from '../shell/store';

/** A whole film plays in about this long, but no picture stays longer than the second figure. */
const PLAYING_MS = 6000;
const LONGEST_STILL_MS = 160;
const CYCLE_MS = 1500;

/** Which step of a stepped analysis is on show. Until one is chosen it is the latest. It swings a mode too. */
export const useTimeline = defineStore('timeline', () => {
  const solver = useSolver();
  const shell = useShell();
  const chosen = ref<number>();
  const isPlaying = ref(false);
  let timer = 0;
  let frame = 0;

  const stills = computed(() => solver.film?.stills ?? []);
  const index = computed(() =>
    chosen.value === undefined
      ? stills.value.length - 1
      : nearestStep(
          stills.value.map(({ step }) => step),
          chosen.value,
        ),
  );
  const still = computed(() => stills.value.at(index.value));
  /** Where the picture on show is in the course. */
  const place = computed(() => nearestStep(solver.film?.course.step ?? [], still.value?.step ?? 0));

  function show(wanted: number): void {
    chosen.value =
      wanted >= stills.value.length - 1 ? undefined : stills.value[clamp(wanted, 0, stills.value.length)].step;
  }

  function seek(step: number): void {
    chosen.value = step;
    isPlaying.value = false;
    shell.mode = 'results';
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
        else frame = requestAnimationFrame(wait);
      },
      Math.min(LONGEST_STILL_MS, PLAYING_MS / stills.value.length),
    );
  }

  /** How far a mode has swung, from −1 to 1. */
  const swing = ref(1);
  function vibrate(start: number): void {
    frame = requestAnimationFrame((now) => {
      swing.value = Math.cos((2 * Math.PI * (now - start)) / CYCLE_MS);
      vibrate(start);
    });
  }

  watch(isPlaying, (plays) => {
    clearTimeout(timer);
    cancelAnimationFrame(frame);
    swing.value = 1;
    if (!plays) return;
    shell.mode = 'results';
    if (solver.modal) return vibrate(performance.now());
    if (index.value === stills.value.length - 1) show(0);
    wait();
  });
  watch(
    () => solver.solved?.problem,
    () => ([chosen.value, isPlaying.value] = [undefined, false]),
  );

  watch(
    () => shell.mode,
    (mode) => (isPlaying.value &&= mode === 'results'),
  );

  return { stills, index, still, place, swing, isPlaying, seek, scrub };
});
