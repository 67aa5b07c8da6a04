<script setup lang="ts">
import { computed } from 'vue';
import { curvePath, polyline, toScreen } from '../../app/drawing/view';
import { angleOf, between, norm, subtract, type Point } from '../../app/geometry/vector';
import { formatNumber, formatOnScale } from '../../app/format';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useCamera } from '../viewport/camera';
import CanvasLabel from '../viewport/CanvasLabel.vue';
import { useTool } from './store';

const tool = useTool();
const camera = useCamera();
const doc = useDocument();
const selection = useSelection();
const screen = (point: Point): Point => toScreen(camera.view, point);

const placed = computed(() => tool.places.map((position) => doc.sheet.at(position)));
const nextPoint = computed(() => (tool.step?.fields.length && camera.pointer ? tool.preview.at : undefined));
const guide = computed(() =>
  placed.value.length && tool.preview.at
    ? polyline([placed.value[placed.value.length - 1], tool.preview.at].map(screen))
    : '',
);
const snapName = computed(() =>
  tool.cursor && !['grid', 'free'].includes(tool.cursor.kind) && !Object.values(tool.texts).some(Boolean)
    ? tool.cursor.kind
    : undefined,
);

const ruler = computed(() => {
  const ends =
    tool.name === 'measure' && placed.value.length && tool.preview.at
      ? [placed.value[0], tool.preview.at]
      : tool.measured;
  if (!ends) return undefined;
  const offset = subtract(ends[1], ends[0]);
  const [length, dx, dy] = [norm(offset), ...offset].map((value) => formatOnScale(value, norm(offset), 6));
  const text = `${length} ${doc.unit('length')} · Δx ${dx} · Δy ${dy} · ${formatNumber((angleOf(offset) * 180) / Math.PI)}°`;
  return { d: polyline(ends.map(screen)), at: screen(between(ends[0], ends[1], 0.5)), text };
});
</script>

<template>
  <path :d="guide" class="guide" />
  <path :d="tool.preview.curves.map((curve) => curvePath(camera.view, curve)).join('')" class="ghost" />
  <circle
    v-for="(point, index) in placed"
    :key="index"
    :cx="screen(point)[0]"
    :cy="screen(point)[1]"
    r="3"
    fill="var(--accent)"
  />
  <g v-if="nextPoint" class="aim">
    <rect :x="screen(nextPoint)[0] - 4" :y="screen(nextPoint)[1] - 4" width="8" height="8" :rx="snapName ? 0 : 4" />
    <CanvasLabel v-if="snapName" :at="screen(nextPoint)" :away="[1, -1]" :text="snapName" />
  </g>
  <g v-if="ruler" data-testid="ruler">
    <path :d="ruler.d" class="ghost" />
    <CanvasLabel :at="ruler.at" :away="[1, 1]" :text="ruler.text" boxed />
  </g>
  <circle
    v-if="selection.marked"
    :cx="screen(selection.marked)[0]"
    :cy="screen(selection.marked)[1]"
    r="13"
    class="marked"
    data-testid="marked"
  />
</template>

<style scoped>
.ghost,
.guide,
.aim rect {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}

.guide {
  stroke-width: 1;
  stroke-dasharray: 3 4;
}

.aim {
  color: var(--accent-text);
}

.marked {
  fill: var(--bad);
  fill-opacity: 0.15;
  stroke: var(--bad);
  stroke-width: 2;
}
</style>
