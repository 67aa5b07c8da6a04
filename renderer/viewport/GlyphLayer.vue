<script setup lang="ts">
import { computed } from 'vue';
import { placeGlyphLabels } from '../../app/drawing/labels';
import type { Glyph } from '../../app/drawing/pen';
import { loadText } from '../document/load-text';
import { sameItem, useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import CanvasLabel from './CanvasLabel.vue';

const props = defineProps<{ glyphs: Glyph[]; labelled: boolean }>();
const doc = useDocument();
const selection = useSelection();

const labels = computed(() =>
  placeGlyphLabels(props.glyphs.filter(({ collection }) => props.labelled && collection === 'loads')),
);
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
  </g>
  <CanvasLabel
    v-for="[{ name }, label] in labels"
    :key="name"
    v-bind="label"
    :text="loadText(doc.model.loads[name])"
    class="loads"
  />
</template>

<style scoped>
.supports {
  color: var(--support);
}

.loads {
  color: var(--load);
}

.interfaces {
  color: var(--crack);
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
