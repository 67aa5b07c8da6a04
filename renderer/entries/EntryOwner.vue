<script setup lang="ts">
import { provide } from 'vue';
import { REJECTIONS } from '../widgets/typed-text';
import { useRejected, type Owner } from './rejected';

/** Says what the fields inside it belong to, so that text which they reject is kept and can be found again. */
const props = defineProps<{ owner: Owner }>();
provide(
  REJECTIONS,
  useRejected().of(() => props.owner),
);
</script>

<template>
  <slot />
</template>
