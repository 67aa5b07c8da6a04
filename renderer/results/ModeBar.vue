<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../app/result/format';
import { unitSymbol } from '../../app/units';
import { useSolver } from '../jobs/store';
import PlayButton from './PlayButton.vue';

const solver = useSolver();
const count = computed(() => solver.modal?.frequencies.length ?? 0);
const caption = computed(() => {
  const frequency = formatNumber(solver.modal?.frequencies[solver.modeIndex].value ?? 0, 5);
  return `Mode ${solver.modeIndex + 1} of ${count.value}, ${frequency} ${unitSymbol(solver.solved?.problem.model.units ?? 'none', 'frequency')}`;
});
</script>

<template>
  <div class="modes card" role="group" aria-label="Modes">
    <PlayButton />
    <button
      class="icon-button"
      aria-label="Previous mode"
      :disabled="!solver.modeIndex"
      @click="solver.showMode(solver.modeIndex - 1)"
    >
      <ChevronLeft />
    </button>
    <span data-testid="mode">{{ caption }}</span>
    <button
      class="icon-button"
      aria-label="Next mode"
      :disabled="solver.modeIndex === count - 1"
      @click="solver.showMode(solver.modeIndex + 1)"
    >
      <ChevronRight />
    </button>
  </div>
</template>

<style scoped>
.modes {
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 3px;
}

span {
  min-width: 160px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  text-align: center;
}
</style>
