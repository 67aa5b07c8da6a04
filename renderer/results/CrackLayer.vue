<script setup lang="ts">
import { computed } from 'vue';
import { DAMAGE_COLOURS, damagePaths } from '../../app/picture/cracks';
import { useCamera } from '../viewport/camera';
import { useResults } from './store';
import { useTimeline } from './timeline';

const camera = useCamera();
const results = useResults();
const timeline = useTimeline();
const paths = computed(() => damagePaths(camera.view, timeline.snapshot?.cracks ?? [], results.factor));
/** The width of one colour in the legend of damage, in pixels. */
const SWATCH_PIXELS = 22;
</script>

<template>
  <g v-if="paths.some(Boolean)" class="cracks" data-testid="cracks">
    <path :d="paths.join('')" class="casing" />
    <path v-for="(d, band) in paths" :key="band" :d :stroke="DAMAGE_COLOURS[band]" />
    <g
      :transform="`translate(${camera.view.width - 14 - SWATCH_PIXELS * DAMAGE_COLOURS.length} 66)`"
      aria-label="Damage"
    >
      <text class="title">Damage</text>
      <rect
        v-for="(fill, band) in DAMAGE_COLOURS"
        :key="band"
        :x="SWATCH_PIXELS * band"
        y="7"
        :width="SWATCH_PIXELS"
        height="6"
        :fill
      />
      <text y="27">0</text>
      <text :x="SWATCH_PIXELS * DAMAGE_COLOURS.length" y="27" text-anchor="end">broken</text>
    </g>
  </g>
</template>

<style scoped>
.cracks {
  pointer-events: none;
}

path {
  fill: none;
  stroke-width: 2.2;
  stroke-linecap: round;
}

.casing {
  stroke: #0b1020;
  stroke-width: 3.6;
  opacity: 0.55;
}

text {
  fill: var(--text);
  stroke: var(--canvas);
  stroke-width: 3;
  paint-order: stroke;
  font-size: 12px;
}

.title {
  font-weight: 600;
}
</style>
