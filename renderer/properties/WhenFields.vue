<script setup lang="ts">
import type { LoadEntry } from '../../app/model/schema';
import { useDocument } from '../document/store';
import CheckField from '../widgets/CheckField.vue';
import CaseField from './CaseField.vue';
import TimeEditor from './TimeEditor.vue';

type When = Pick<LoadEntry, 'case' | 'constant' | 'time'>;

/** When a load or a support movement acts, in the terms of the chosen analysis. */
defineProps<{ entry: When; set: (changes: When) => void }>();
const doc = useDocument();
</script>

<template>
  <CaseField v-if="doc.model.analysis.type === 'static'" :value="entry.case" :set="(name) => set({ case: name })" />
  <TimeEditor v-else-if="doc.model.analysis.type === 'transient'" :time="entry.time" :set="(time) => set({ time })" />
  <CheckField
    v-else-if="doc.model.analysis.type === 'fracture'"
    label="Constant: applied first, and not scaled"
    :model-value="entry.constant ?? false"
    @update:model-value="set({ constant: $event || undefined })"
  />
</template>
