<script setup lang="ts">
import { TooltipContent, TooltipPortal, TooltipRoot, TooltipTrigger } from 'reka-ui';
import { shortcutText } from './keys';

const { side = 'bottom' } = defineProps<{ text: string; shortcut?: string; side?: 'bottom' | 'right' }>();
</script>

<template>
  <TooltipRoot disable-hoverable-content ignore-non-keyboard-focus>
    <TooltipTrigger as-child><slot /></TooltipTrigger>
    <TooltipPortal>
      <TooltipContent class="tooltip card" :side="side" :side-offset="6">
        {{ text }} <span v-if="shortcut" class="muted">&ensp;{{ shortcutText(shortcut) }}</span>
      </TooltipContent>
    </TooltipPortal>
  </TooltipRoot>
</template>
