<script setup lang="ts">
import { computed } from 'vue';
import { facePath } from '../../app/drawing/faces';
import { curvePath, fitView, toScreen } from '../../app/drawing/view';
import { formatNumber } from '../../app/format';
import { boxOfCurves } from '../../app/geometry/network';
import { boxOf, type Point } from '../../app/geometry/vector';
import type { Imported } from '../../app/import/common/notes';
import { inspectModel } from '../../app/problem/resolve';
import { Sheet } from '../../app/sketch/sheet';
import { unitSymbol } from '../../app/units';

const props = defineProps<{ imported: Imported }>();
const WIDTH = 520;
const HEIGHT = 340;
/**
 * The maximum number of marks of each kind (open ends and repaired places). It is limited because each mark is an SVG
 * element.
 */
const MAX_MARKS = 500;

const drawn = computed(() => {
  const { model, openEnds, healed } = props.imported;
  const curves = [...new Sheet(model).curves().values()];
  if (!curves.length) return undefined;
  const [left, bottom, right, top] = boxOfCurves(curves);
  const view = fitView(boxOf([[left, bottom], [right, top], ...openEnds]), WIDTH, HEIGHT, [20, 32, 20, 20]);
  const { part } = inspectModel(model).problem ?? {};
  const onScreen = (points: Point[]): Point[] => points.slice(0, MAX_MARKS).map((at) => toScreen(view, at));
  return {
    faces: part?.faces.map((face) => facePath(view, part, face)).join(''),
    curves: curves.map((curve) => curvePath(view, curve)).join(''),
    ends: onScreen(openEnds),
    mended: onScreen(healed.flatMap(({ at }) => at)),
    size: `${formatNumber(right - left)} × ${formatNumber(top - bottom)} ${unitSymbol(model.units, 'length')}`,
  };
});
</script>

<template>
  <svg :viewBox="`0 0 ${WIDTH} ${HEIGHT}`" role="img" aria-label="Preview">
    <template v-if="drawn">
      <path :d="drawn.faces" class="faces" />
      <path :d="drawn.curves" class="curves" />
      <circle v-for="([cx, cy], i) in drawn.mended" :key="i" :cx :cy r="3" class="mended" />
      <circle v-for="([cx, cy], i) in drawn.ends" :key="-1 - i" :cx :cy r="5" class="end" data-testid="open-end" />
      <text x="12" :y="HEIGHT - 10" data-testid="overall-size">{{ drawn.size }}</text>
      <text :x="WIDTH - 12" :y="HEIGHT - 10" text-anchor="end">
        <tspan v-if="drawn.mended.length" class="mended">● healed</tspan>
        <tspan v-if="drawn.ends.length" dx="10" fill="var(--bad)">○ open end</tspan>
      </text>
    </template>
  </svg>
</template>

<style scoped>
.faces {
  fill: var(--material);
  fill-rule: evenodd;
}

.curves {
  fill: none;
  stroke: var(--ink);
}

.mended {
  fill: var(--good);
}

.end {
  fill: none;
  stroke: var(--bad);
  stroke-width: 2;
}

text {
  fill: var(--text);
  font-size: 12px;
}
</style>
