<script setup lang="ts">
import { computed } from 'vue';
import { legendTicks } from '../../app/result/contour';
import { useResults } from './store';

const results = useResults();

const gradient = computed(() => {
  const count = results.colours.length;
  const stops = results.colours.map(
    (colour, band) => `rgb(${colour.join(' ')}) ${(100 * band) / count}% ${(100 * (band + 1)) / count}%`,
  );
  return `linear-gradient(to top, ${stops.join(', ')})`;
});

const ticks = computed(() => {
  const { field, range, options } = results;
  return field ? legendTicks(field, range, options.banded ? options.bands : undefined) : [];
});
</script>

<template>
  <figure v-if="results.field" class="legend" aria-label="Legend">
    <figcaption>
      {{ results.field.label }}<span v-if="results.field.unit" class="muted"> ({{ results.field.unit }})</span>
    </figcaption>
    <div class="scale">
      <div class="bar" :style="{ background: gradient }" />
      <div class="ticks">
        <span v-for="(tick, index) in ticks" :key="index">{{ tick }}</span>
      </div>
    </div>
  </figure>
</template>

<style scoped>
.legend {
  position: absolute;
  top: 10px;
  left: 12px;
  display: flex;
  flex-direction: column;
  gap: 14px;
  height: min(290px, calc(100% - 56px));
  margin: 0;
  font-size: 12px;
  text-shadow:
    0 0 3px var(--canvas),
    0 0 3px var(--canvas),
    0 0 3px var(--canvas);
  pointer-events: none;
}

figcaption {
  font-weight: 600;
}

.muted {
  font-weight: 400;
}

.scale {
  display: flex;
  flex: 1;
  gap: 7px;
}

.bar {
  width: 14px;
  border-radius: 3px;
  box-shadow: 0 0 0 1px var(--border-strong);
}

.ticks {
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  font-variant-numeric: tabular-nums;
  line-height: 0;
}
</style>
