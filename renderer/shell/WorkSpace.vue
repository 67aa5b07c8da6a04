<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui';
import BottomPanel from '../panels/BottomPanel.vue';
import PropertiesPanel from '../properties/PropertiesPanel.vue';
import ModelTree from '../tree/ModelTree.vue';
import ViewPort from './ViewPort.vue';
import StatusBar from './StatusBar.vue';

/** The splitter takes its sizes as percentages. */
const percentage = (pixels: number, whole: number): number => (100 * pixels) / whole;
/** The height of the top bar and the status bar together. */
const BARS_PIXELS = 67;
const { innerWidth, innerHeight } = window;
</script>

<template>
  <SplitterGroup direction="vertical" class="work-space">
    <SplitterPanel :min-size="30">
      <SplitterGroup direction="horizontal">
        <SplitterPanel :default-size="percentage(264, innerWidth)" :min-size="10"><ModelTree /></SplitterPanel>
        <SplitterResizeHandle class="handle" aria-label="Resize the model tree" />
        <SplitterPanel :min-size="25"><ViewPort /></SplitterPanel>
        <SplitterResizeHandle class="handle" aria-label="Resize the properties" />
        <SplitterPanel :default-size="percentage(288, innerWidth)" :min-size="14"><PropertiesPanel /></SplitterPanel>
      </SplitterGroup>
    </SplitterPanel>
    <SplitterResizeHandle class="handle" aria-label="Resize the lower panel" />
    <SplitterPanel :default-size="Math.max(22, percentage(196, innerHeight - BARS_PIXELS))" :min-size="5"
      ><BottomPanel
    /></SplitterPanel>
  </SplitterGroup>
  <StatusBar />
</template>

<style scoped>
.work-space {
  flex: 1;
  min-height: 0;
}

.handle {
  z-index: 2;
  flex: 0 0 1px;
  background: var(--border);
}

.handle:not([data-state='inactive']),
.handle:focus-visible {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
</style>
