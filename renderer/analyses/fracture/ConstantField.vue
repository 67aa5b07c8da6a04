<script setup lang="ts">
import CheckField from '../../widgets/CheckField.vue';
import type { TimingProps } from '../shared/ui';

defineProps<TimingProps>();
</script>

<template>
  <CheckField
    label="Constant: applied first, and not scaled"
    :model-value="entry.constant ?? false"
    @update:model-value="set({ constant: $event || undefined })"
  />
</template>
