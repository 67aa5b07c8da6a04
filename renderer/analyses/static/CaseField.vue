<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_CASE } from '../../../app/model/scenarios';
import { caseNames } from '../../../app/problem/load-cases';
import { useDocument } from '../../document/store';
import FormRow from '../../widgets/FormRow.vue';
import TextField from '../../widgets/TextField.vue';
import type { TimingProps } from '../shared/ui';

const props = defineProps<TimingProps>();
const doc = useDocument();
const others = computed(() => caseNames(doc.model).filter((name) => name !== (props.entry.case ?? DEFAULT_CASE)));
</script>

<template>
  <FormRow label="Load case">
    <TextField
      :text="entry.case ?? ''"
      label="Load case"
      :placeholder="DEFAULT_CASE"
      :note="others.length ? `Others: ${others.join(', ')}` : undefined"
      :commit="(text) => set({ case: text.trim() || undefined })"
    />
  </FormRow>
</template>
