<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../../app/format';
import { unitSymbol } from '../../../app/units';
import { useSolver } from '../../jobs/store';
import PlayButton from '../../results/PlayButton.vue';

const solver = useSolver();
const frequencies = computed(() => (solver.summary?.analysis === 'modal' ? solver.summary.frequencies : []));
const caption = computed(() => {
  const frequency = formatNumber(frequencies.value.at(solver.modeIndex)?.value ?? 0, 5);
  return `Mode ${solver.modeIndex + 1} of ${solver.modeCount}, ${frequency} ${unitSymbol(solver.solved?.problem.model.units ?? 'none', 'frequency')}`;
});
</script>

<template>
  <div v-if="solver.modeCount" class="modes card" role="group" aria-label="Modes">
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
      :disabled="solver.modeIndex === solver.modeCount - 1"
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
