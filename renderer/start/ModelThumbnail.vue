<script setup lang="ts">
import { facePath } from '../../app/drawing/faces';
import { fitView } from '../../app/drawing/view';
import { glyphsOf } from '../../app/picture/glyphs';
import { resolveModel } from '../../app/problem/resolve';
import type { Model } from '../../app/problem/schema';

const { model } = defineProps<{ model: Model }>();
const width = 420;
const height = 250;
const problem = resolveModel(model);
const view = fitView(problem.part.box, width, height, [66, 34, 66, 34]);
</script>

<template>
  <svg :viewBox="`0 0 ${width} ${height}`" aria-hidden="true">
    <path v-for="face in problem.part.faces" :key="face.name" :d="facePath(view, problem.part, face)" class="face" />
    <g v-for="glyph in glyphsOf(view, problem)" :key="glyph.collection + glyph.name" :class="glyph.collection">
      <path :d="glyph.strokes" fill="none" stroke="currentColor" stroke-width="1.8" />
      <path :d="glyph.fills" fill="currentColor" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  display: block;
  background: var(--canvas);
}

.face {
  fill: var(--material);
  fill-rule: evenodd;
  stroke: var(--ink);
  stroke-width: 2.2;
  stroke-linejoin: round;
}

.supports {
  color: var(--support);
}

.interfaces {
  color: var(--crack);
}

.stiffeners {
  color: var(--stiffener);
}

.stiffeners path {
  stroke-width: 6;
}

.loads {
  color: var(--load);
}
</style>
