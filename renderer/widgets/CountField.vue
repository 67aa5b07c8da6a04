<script setup lang="ts">
import { InputError } from '../../app/errors';
import TextField from './TextField.vue';

const props = defineProps<{ value: number; label: string; most: number; set: (count: number) => unknown }>();

function commit(text: string): void {
  const count = Number(text);
  if (!Number.isInteger(count) || count < 1 || count > props.most)
    throw new InputError(`Type a whole number from 1 to ${props.most}.`);
  props.set(count);
}
</script>

<template>
  <TextField :text="`${value}`" :label :commit />
</template>
