<script setup lang="ts">
import { ToolbarButton, ToolbarRoot } from 'reka-ui';
import HintTip from '../widgets/HintTip.vue';
import { useTool } from './store';
import { TOOL_GROUPS, TOOLS } from './tools';

const tool = useTool();
</script>

<template>
  <ToolbarRoot class="palette card" orientation="vertical" aria-label="Drawing tools">
    <div v-for="(group, index) in TOOL_GROUPS" :key="index" class="group">
      <HintTip
        v-for="name in group"
        :key="name"
        :text="TOOLS[name].label"
        :shortcut="TOOLS[name].shortcut"
        side="right"
      >
        <ToolbarButton
          class="icon-button"
          :aria-label="TOOLS[name].label"
          :aria-pressed="tool.name === name"
          @mousedown.prevent
          @click="tool.choose(name)"
        >
          <component :is="TOOLS[name].icon" />
        </ToolbarButton>
      </HintTip>
    </div>
  </ToolbarRoot>
</template>

<style scoped>
.palette {
  position: absolute;
  top: 10px;
  left: 10px;
  max-height: calc(100% - 20px);
  padding: 0 3px;
  overflow-y: auto;
}

.group {
  display: grid;
  grid-template-columns: 28px 28px;
  gap: 1px;
  padding: 3px 0;
}

.group + .group {
  border-top: 1px solid var(--border);
}
</style>
