<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { isConnected } from '../host/connection';
import ModalDialog from '../widgets/ModalDialog.vue';
import { useUi } from '../ui/store';

const ui = useUi();
</script>

<template>
  <div v-if="!isConnected" class="toast card error" role="alert">
    <CircleAlert />
    <span
      >Bracket has stopped, so this window can no longer save or solve. Start it again to recover unsaved changes.</span
    >
  </div>
  <div v-else-if="ui.toast" class="toast card" :class="{ error: ui.toast.isError }" role="alert">
    <component :is="ui.toast.isError ? CircleAlert : Info" />
    <span>{{ ui.toast.text }}</span>
    <button v-if="ui.toast.cancel" class="button" @click="ui.toast.cancel()">Cancel</button>
    <button v-else class="icon-button" aria-label="Dismiss" @click="ui.toast = undefined"><X /></button>
  </div>
  <ModalDialog v-if="ui.question" :title="ui.question.title" @dismiss="ui.question.respond(undefined)">
    <p class="muted">{{ ui.question.text }}</p>
    <template #buttons>
      <button
        v-for="(answer, index) in ui.question.answers"
        :key="answer"
        class="button"
        :class="{ primary: index === ui.question.answers.length - 1 }"
        :data-autofocus="index === ui.question.answers.length - 1 || undefined"
        @click="ui.question.respond(answer)"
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
