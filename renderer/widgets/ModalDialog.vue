<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';

const { width = 420 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ dismiss: [] }>();

function focusDefault(event: Event): void {
  const first = (event.target as HTMLElement).querySelector<HTMLElement>('[data-autofocus]');
  if (!first) return;
  event.preventDefault();
  first.focus();
}
</script>

<template>
  <DialogRoot open @update:open="emit('dismiss')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="dialog card"
        :style="{ width: `${width}px` }"
        :aria-describedby="undefined"
        @open-auto-focus="focusDefault"
      >
        <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
        <slot />
        <div class="dialog-buttons"><slot name="buttons" /></div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: rgb(10 14 22 / 45%);
}

.dialog {
  position: fixed;
  top: 50%;
  left: 50%;
  z-index: 21;
  display: flex;
  flex-direction: column;
  gap: 12px;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - 32px);
  padding: 20px;
  transform: translate(-50%, -50%);
  outline: 0;
}

.dialog-title {
  font-size: 15px;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.dialog-buttons {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
  margin-top: 4px;
}
</style>
