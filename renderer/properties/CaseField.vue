<script setup lang="ts">
import { computed } from 'vue';
import { caseNames, DEFAULT_CASE } from '../../app/model/scenarios';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import TextField from '../widgets/TextField.vue';

const props = defineProps<{ value?: string; set: (name: string | undefined) => void }>();
const doc = useDocument();
const others = computed(() => caseNames(doc.model).filter((name) => name !== (props.value ?? DEFAULT_CASE)));
</script>

<template>
  <FormRow label="Load case">
    <TextField
      :text="value ?? ''"
      label="Load case"
      :placeholder="DEFAULT_CASE"
      :note="others.length ? `Others: ${others.join(', ')}` : undefined"
      :commit="(text) => set(text.trim() || undefined)"
    />
  </FormRow>
</template>
