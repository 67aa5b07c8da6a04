<script setup lang="ts">
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import TextField from '../widgets/TextField.vue';

const doc = useDocument();
const FIELDS = { project: 'Project', author: 'Prepared by', checker: 'Checked by', notes: 'Notes' } as const;
</script>

<template>
  <FormSection title="Report">
    <FormRow v-for="(label, key) in FIELDS" :key :label>
      <TextField
        :text="doc.model.report[key] ?? ''"
        :label
        :commit="(text) => doc.edit('Change report', ({ report }) => (report[key] = text.trim() || undefined))"
      />
    </FormRow>
  </FormSection>
</template>
