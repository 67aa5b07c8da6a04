import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { clamp } from '../../app/geometry/vector';
import { nearestStep } from '../../app/result/recording';
import { useSolver } from '../jobs/store';
import { useUi } from '../ui/store';

/** A whole recording plays in about this long, but no picture stays longer than the second figure. */
const PLAYING_MS = 6000;
const LONGEST_SNAPSHOT_MS = 160;
const CYCLE_MS = 1500;

/** Which step of a stepped analysis is on show. Until one is chosen it is the latest. It swings a mode too. */
export const useTimeline = defineStore('timeline', () => {
  const solver = useSolver();
  const ui = useUi();
  const chosen = ref<number>();
  const isPlaying = ref(false);
  let timer = 0;
  let frame = 0;

  const snapshots = computed(() => solver.recording?.snapshots ?? []);
  const index = computed(() =>
    chosen.value === undefined
      ? snapshots.value.length - 1
      : nearestStep(
          snapshots.value.map(({ step }) => step),
          chosen.value,
        ),
  );
  const snapshot = computed(() => snapshots.value.at(index.value));
  /** Where the picture on show is in the course. */
  const place = computed(() => nearestStep(solver.recording?.course.step ?? [], snapshot.value?.step ?? 0));

  function show(wanted: number): void {
    chosen.value =
      wanted >= snapshots.value.length - 1 ? undefined : snapshots.value[clamp(wanted, 0, snapshots.value.length)].step;
  }

  function seek(step: number): void {
    chosen.value = step;
    isPlaying.value = false;
    ui.mode = 'results';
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
      Math.min(LONGEST_SNAPSHOT_MS, PLAYING_MS / snapshots.value.length),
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
    ui.mode = 'results';
    if (solver.modeCount) return vibrate(performance.now());
    if (index.value === snapshots.value.length - 1) show(0);
    wait();
  });
  watch(
    () => solver.solved?.problem,
    () => ([chosen.value, isPlaying.value] = [undefined, false]),
  );

  watch(
    () => ui.mode,
    (mode) => (isPlaying.value &&= mode === 'results'),
  );

  return { snapshots, index, snapshot, place, swing, isPlaying, seek, scrub };
});
