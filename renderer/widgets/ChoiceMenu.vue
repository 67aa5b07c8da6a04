<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { ref } from 'vue';

interface Choice {
  label: string;
  run(): void;
}

defineProps<{ choices: () => Choice[] }>();
const isOpen = ref(false);
let chosen: Choice | undefined;

/** The choice runs only after the menu has released the focus, so that a field that it opens can take it. */
function onClosed(event: Event): void {
  if (chosen) event.preventDefault();
  chosen?.run();
  chosen = undefined;
}

defineExpose({ open: () => (isOpen.value = true) });
</script>

<template>
  <DropdownMenuRoot v-model:open="isOpen">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu card" align="start" :side-offset="4" @close-auto-focus="onClosed">
        <DropdownMenuItem v-for="choice in choices()" :key="choice.label" class="menu-item" @select="chosen = choice">{{
          choice.label
        }}</DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
