<script setup lang="ts">
import { provide } from 'vue';
import { REJECTIONS } from '../widgets/typed-text';
import { useRejected, type Owner } from './rejected';

/**
 * Tells the fields inside it which entry or page they belong to. Text that they reject is kept under that owner, so
 * that the window can lead the user back to it.
 */
const props = defineProps<{ owner: Owner }>();
provide(
  REJECTIONS,
  useRejected().of(() => props.owner),
);
</script>

<template>
  <slot />
</template>
