<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { isConnected } from '../host';
import ModalDialog from '../widgets/ModalDialog.vue';
import { useShell } from './store';

const shell = useShell();
</script>

<template>
  <div v-if="!isConnected" class="toast card error" role="alert">
    <CircleAlert />
    <span
      >Bracket has stopped, so this window can no longer save or solve. Start it again to recover unsaved changes.</span
    >
  </div>
  <div v-else-if="shell.toast" class="toast card" :class="{ error: shell.toast.isError }" role="alert">
    <component :is="shell.toast.isError ? CircleAlert : Info" />
    <span>{{ shell.toast.text }}</span>
    <button v-if="shell.toast.cancel" class="button" @click="shell.toast.cancel()">Cancel</button>
    <button v-else class="icon-button" aria-label="Dismiss" @click="shell.toast = undefined"><X /></button>
  </div>
  <ModalDialog v-if="shell.question" :title="shell.question.title" @dismiss="shell.question.settle(undefined)">
    <p class="muted">{{ shell.question.text }}</p>
    <template #buttons>
      <button
        v-for="(answer, index) in shell.question.answers"
        :key="answer"
        class="button"
        :class="{ primary: index === shell.question.answers.length - 1 }"
        :data-autofocus="index === shell.question.answers.length - 1 || undefined"
        @click="shell.question.settle(answer)"
      >
        {{ answer }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.toast {
  position: fixed;
  top: 54px;
  left: 50%;
  z-index: 15;
  display: flex;
  align-items: center;
  gap: 10px;
  max-width: 640px;
  min-height: 40px;
  padding: 6px 8px 6px 14px;
  transform: translateX(-50%);
  overflow-wrap: anywhere;
  user-select: text;
}

.error {
  border-color: var(--bad);
}

.error > svg {
  color: var(--bad);
}
</style>
