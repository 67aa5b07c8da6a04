<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';
import { layOutChart, type ChartSeries } from '../../app/drawing/chart';
import { distance, type Point } from '../../app/geometry/vector';

export interface ChartCurve extends ChartSeries {
  label: string;
  /** The name of a CSS variable of the theme, such as `--accent`. */
  colour: string;
}

/**
 * `marked` is the index of a point of the first curve that gets a marker. If `pick` is given, a press or a drag calls
 * it with the index of the nearest point of that curve.
 */
const props = defineProps<{
  title: string;
  curves: ChartCurve[];
  logY?: boolean;
  marked?: number;
  pick?: (index: number) => void;
}>();
const holder = useTemplateRef('holder');
const size = ref<Point>([300, 120]);
const layout = computed(() => layOutChart(props.curves, ...size.value, props.logY));
const paths = computed(() => props.curves.map((curve) => ({ ...curve, d: layout.value.path(curve) })).reverse());
const placeOf = (index: number): Point => layout.value.place(props.curves[0].x[index], props.curves[0].y[index]);
const marker = computed(() =>
  props.marked !== undefined && props.marked < props.curves[0].x.length ? placeOf(props.marked) : undefined,
);

function pickNearest({ buttons, clientX, clientY }: PointerEvent): void {
  const box = holder.value?.getBoundingClientRect();
  if (!box || !(buttons & 1) || !props.curves[0].x.length) return;
  const distances = props.curves[0].x.map((_, index) => distance(placeOf(index), [clientX - box.x, clientY - box.y]));
  props.pick?.(distances.reduce((best, gap, index) => (gap < distances[best] ? index : best), 0));
}

const observer = new ResizeObserver(
  ([{ contentRect }]) => contentRect.width && (size.value = [contentRect.width, contentRect.height]),
);
onMounted(() => holder.value && observer.observe(holder.value));
onBeforeUnmount(() => observer.disconnect());
</script>

<template>
  <figure class="chart" :aria-label="title">
    <figcaption v-if="$slots.default">
      <slot />
      <span class="spacer" />
      <template v-if="curves.length > 1">
        <span v-for="{ label, colour } in curves" :key="label" class="key muted"
          ><i :style="{ background: `var(${colour})` }" />{{ label }}</span
        >
      </template>
    </figcaption>
    <div ref="holder" class="plot" :class="{ pickable: pick }" @pointerdown="pickNearest" @pointermove="pickNearest">
      <svg role="img" :aria-label="`Chart of ${title}`">
        <g v-for="{ at, label } in layout.ticks[0]" :key="at">
          <line :x1="at" :x2="at" :y1="layout.plotArea[1]" :y2="layout.plotArea[3]" />
          <text :x="at" :y="layout.plotArea[3] + 15" text-anchor="middle">{{ label }}</text>
        </g>
        <g v-for="{ at, label } in layout.ticks[1]" :key="at">
          <line :x1="layout.plotArea[0]" :x2="layout.plotArea[2]" :y1="at" :y2="at" />
          <text :x="layout.plotArea[0] - 6" :y="at + 4" text-anchor="end">{{ label }}</text>
        </g>
        <path
          v-for="{ label, colour, d } in paths"
          :key="label"
          :d
          :style="{ stroke: `var(${colour})` }"
          data-testid="curve"
        />
        <circle v-if="marker" :cx="marker[0]" :cy="marker[1]" r="4.5" data-testid="chart-marker" />
      </svg>
    </div>
  </figure>
</template>

<style scoped>
figcaption {
  align-items: center;
  min-height: 24px;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  user-select: none;
}

.pickable {
  cursor: pointer;
}

line {
  stroke: var(--border);
  shape-rendering: crispedges;
}

text {
  fill: var(--muted);
  font-size: 11px;
}

path {
  fill: none;
  stroke-width: 1.75;
  stroke-linejoin: round;
}

circle {
  fill: var(--panel);
  stroke: var(--load);
  stroke-width: 2.2;
}
</style>
