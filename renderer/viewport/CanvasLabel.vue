<script setup lang="ts">
import { computed } from 'vue';
import { labelBox } from '../../app/drawing/labels';
import type { Point } from '../../app/geometry/vector';
import { useCamera } from './camera';

/** A label beside a point of the screen. `away` is the direction from the point to the label. */
const props = defineProps<{ at: Point; away: Point; text: string; boxed?: boolean }>();
const camera = useCamera();
const context = document.createElement('canvas').getContext('2d');
if (context) context.font = '500 11.5px "Inter Variable"';

const place = computed(() => labelBox(camera.view, props, context?.measureText(props.text).width ?? 0));
</script>

<template>
  <g class="label" :class="{ boxed }">
    <rect v-if="boxed" v-bind="place" rx="5" />
    <text :x="place.x + 6" :y="place.y + 14">{{ text }}</text>
  </g>
</template>

<style scoped>
.label {
  pointer-events: none;
}

text {
  fill: currentColor;
  stroke: var(--canvas);
  stroke-width: 3;
  stroke-linejoin: round;
  paint-order: stroke;
  font-size: 11.5px;
  font-weight: 500;
}

.boxed text {
  fill: var(--text);
  stroke: none;
}

rect {
  fill: var(--panel);
  fill-opacity: 0.94;
  stroke: var(--border-strong);
}
</style>
