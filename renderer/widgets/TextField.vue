<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useTypedText } from './typed-text';

/** `commit` may throw an InputError. The text then stays in the field, and the reason is shown below it. */
const props = defineProps<{
  text: string;
  label: string;
  /** Identifies the field among those of its owner. It is needed only if the label can change. */
  field?: string;
  commit: (text: string) => void;
  unit?: string;
  placeholder?: string;
  note?: string;
  invalid?: boolean;
}>();
const { typed, complaint, accept, revert } = useTypedText(props, useTemplateRef('input'));
</script>

<template>
  <div class="text-field">
    <label class="input" :class="{ invalid: complaint || invalid }">
      <input
        ref="input"
        v-model="typed"
        :aria-label="label"
        :aria-invalid="Boolean(complaint) || invalid"
        :placeholder="placeholder"
        :data-pending="typed !== text"
        autocomplete="off"
        spellcheck="false"
        @focus="($event.target as HTMLInputElement).select()"
        @blur="accept"
        @keydown.enter="accept"
        @keydown.esc="
          revert();
          ($event.target as HTMLElement).blur();
        "
      />
      <span v-if="unit" class="unit">{{ unit }}</span>
    </label>
    <p v-if="complaint" class="note bad" role="alert">{{ complaint }}</p>
    <p v-else-if="note" class="note">{{ note }}</p>
  </div>
</template>

<style scoped>
.text-field {
  min-width: 0;
}

.note {
  padding: 2px 0 0 2px;
}
</style>
