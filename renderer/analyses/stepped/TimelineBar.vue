<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import { describeStep } from '../../../app/analyses/stepped/channels';
import { useSolver } from '../../jobs/store';
import PlayButton from '../../results/PlayButton.vue';
import { useTimeline } from '../../results/timeline';

const solver = useSolver();
const timeline = useTimeline();

const caption = computed(() => {
  const { recording, solved, analysis } = solver;
  if (!recording || !solved || !analysis.stepping) return '';
  return describeStep(solved.problem.model, analysis.stepping.parameter, recording, timeline.snapshot?.step ?? 0);
});
</script>

<template>
  <div v-if="solver.recording" class="timeline card" role="group" aria-label="Timeline">
    <PlayButton />
    <button class="icon-button" aria-label="Previous step" @click="timeline.scrub(timeline.index - 1)">
      <ChevronLeft />
    </button>
    <input
      type="range"
      min="0"
      :max="timeline.snapshots.length - 1"
      :value="timeline.index"
      aria-label="Step"
      :aria-valuetext="caption"
      @input="timeline.scrub(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <button class="icon-button" aria-label="Next step" @click="timeline.scrub(timeline.index + 1)">
      <ChevronRight />
    </button>
    <span class="caption-text clip" data-testid="step">{{ caption }}</span>
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  align-items: center;
  gap: 2px;
  width: min(680px, calc(100% - 220px));
  min-width: 330px;
  margin-left: 100px;
  padding: 3px 10px 3px 3px;
}

input {
  flex: 1;
  min-width: 60px;
}

.caption-text {
  width: 204px;
  margin-left: 6px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
</style>
