<script setup lang="ts">
import { computed } from 'vue';
import { uiOf } from '../analyses';
import type { TimingProps } from '../analyses/shared/ui';
import { useDocument } from '../document/store';

/** The fields that say when a load or a support movement acts. Each analysis has its own. */
defineProps<TimingProps>();
const doc = useDocument();
const fields = computed(() => uiOf(doc.model.analysis).timing);
</script>

<template>
  <component :is="fields" v-if="fields" :entry :set />
</template>
