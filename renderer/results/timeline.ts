import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { clamp } from '../../app/geometry/vector';
import { nearestStep } from '../../app/result/recording';
import { useSolver } from '../jobs/store';
import { useUi } from '../ui/store';

/** During playback, each snapshot is shown for min(PLAYBACK_MS / number of snapshots, MAX_SNAPSHOT_MS). */
const PLAYBACK_MS = 6000;
const MAX_SNAPSHOT_MS = 160;
/** The period with which every mode is animated, whatever its frequency. */
const CYCLE_MS = 1500;

/**
 * Chooses the step of a stepped analysis that is shown, which is the latest until the user picks another. It also plays
 * the steps, and animates a mode shape.
 */
export const useTimeline = defineStore('timeline', () => {
  const solver = useSolver();
  const ui = useUi();
  const chosenStep = ref<number>();
  const isPlaying = ref(false);
  let timer = 0;
  let animationRequest = 0;

  const snapshots = computed(() => solver.recording?.snapshots ?? []);
  const index = computed(() =>
    chosenStep.value === undefined
      ? snapshots.value.length - 1
      : nearestStep(
          snapshots.value.map(({ step }) => step),
          chosenStep.value,
        ),
  );
  const snapshot = computed(() => snapshots.value.at(index.value));
  /** The index in the solution path of the snapshot that is shown. */
  const pathIndex = computed(() => nearestStep(solver.recording?.course.step ?? [], snapshot.value?.step ?? 0));

  function show(wanted: number): void {
    chosenStep.value =
      wanted >= snapshots.value.length - 1 ? undefined : snapshots.value[clamp(wanted, 0, snapshots.value.length)].step;
  }

  function seek(step: number): void {
    chosenStep.value = step;
    isPlaying.value = false;
    ui.mode = 'results';
  }

  function scrub(wanted: number): void {
    isPlaying.value = false;
    show(wanted);
  }

  function scheduleNextStep(): void {
    timer = window.setTimeout(
      () => {
        show(index.value + 1);
        if (chosenStep.value === undefined) isPlaying.value = false;
        else animationRequest = requestAnimationFrame(scheduleNextStep);
      },
      Math.min(MAX_SNAPSHOT_MS, PLAYBACK_MS / snapshots.value.length),
    );
  }

  /** The factor on the mode shape during its animation, from −1 to 1. */
  const modeAmplitude = ref(1);
  function animateMode(start: number): void {
    animationRequest = requestAnimationFrame((now) => {
      modeAmplitude.value = Math.cos((2 * Math.PI * (now - start)) / CYCLE_MS);
      animateMode(start);
    });
  }

  watch(isPlaying, (plays) => {
    clearTimeout(timer);
    cancelAnimationFrame(animationRequest);
    modeAmplitude.value = 1;
    if (!plays) return;
    ui.mode = 'results';
    if (solver.modeCount) return animateMode(performance.now());
    if (index.value === snapshots.value.length - 1) show(0);
    scheduleNextStep();
  });
  watch(
    () => solver.solved?.problem,
    () => {
      chosenStep.value = undefined;
      isPlaying.value = false;
    },
  );

  watch(
    () => ui.mode,
    (mode) => (isPlaying.value &&= mode === 'results'),
  );

  return { snapshots, index, snapshot, pathIndex, modeAmplitude, isPlaying, seek, scrub };
});
