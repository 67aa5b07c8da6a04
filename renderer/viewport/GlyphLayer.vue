<script setup lang="ts">
import type { Glyph } from '../../app/drawing/symbols';
import { sameItem, useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { loadText } from '../tree/nodes';
import CanvasLabel from './CanvasLabel.vue';

defineProps<{ glyphs: Glyph[]; labelled: boolean }>();
const [doc, selection] = [useDocument(), useSelection()];
</script>

<template>
  <g
    v-for="glyph in glyphs"
    :key="glyph.collection + glyph.name"
    :class="[
      glyph.collection,
      { strong: selection.has(glyph) || sameItem(selection.hovered, glyph), faint: !labelled },
    ]"
    :data-glyph="glyph.name"
  >
    <path :d="glyph.strokes" class="strokes" />
    <path :d="glyph.fills" fill="currentColor" />
    <CanvasLabel v-if="labelled && glyph.label" v-bind="glyph.label" :text="loadText(doc.model.loads[glyph.name])" />
  </g>
</template>

<style scoped>
.supports {
  color: var(--support);
}

.loads {
  color: var(--load);
}

.stiffeners {
  color: var(--stiffener);
}

.strokes {
  fill: none;
  stroke: currentColor;
  stroke-width: 1.3;
  stroke-linecap: round;
}

.strong .strokes {
  stroke-width: 2.1;
}

.stiffeners .strokes {
  stroke-width: 4;
}

.faint {
  opacity: 0.55;
}
</style>
