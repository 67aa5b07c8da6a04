<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useTypedText } from './typed-text';

/** Like TextField, but with several lines. Its text is committed when it loses the focus. */
const props = defineProps<{ text: string; label: string; commit: (text: string) => void; note: string }>();
const { typed, complaint, accept, revert } = useTypedText(props, useTemplateRef('input'));
</script>

<template>
  <textarea
    ref="input"
    v-model="typed"
    class="input"
    :class="{ invalid: complaint }"
    rows="4"
    :aria-label="label"
    :aria-invalid="Boolean(complaint)"
    spellcheck="false"
    @blur="accept"
    @keydown.esc="revert"
  />
  <p class="note" :class="{ bad: complaint }" :role="complaint && 'alert'">{{ complaint ?? note }}</p>
</template>

<style scoped>
textarea {
  height: auto;
  padding: 5px 8px;
  font: inherit;
  font-variant-numeric: tabular-nums;
  resize: vertical;
  tab-size: 24;
}
</style>
