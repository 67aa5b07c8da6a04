<script setup lang="ts">
import { computed } from 'vue';
import { drop, put } from '../../app/edit/names';
import type { Value } from '../../app/expression/values';
import { caseNames } from '../../app/problem/load-cases';
import { own } from '../../app/names';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../entries/ValueField.vue';
import { useEntry } from './edit';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [factors, change] = useEntry('combinations', name);
const cases = computed(() => new Set([...caseNames(doc.model), ...Object.keys(factors.value)]));
const set = (loadCase: string, factor: Value | undefined): void =>
  change((entry) => (factor === undefined ? drop(entry, loadCase) : put(entry, loadCase, factor)));
</script>

<template>
  <FormSection title="Factors">
    <FormRow v-for="loadCase in cases" :key="loadCase">
      <template #label
        ><span class="clip">{{ loadCase }}</span></template
      >
      <ValueField
        :value="own(factors, loadCase)"
        :label="`Factor of ${loadCase}`"
        measure="number"
        placeholder="Left out"
        :set="(factor) => set(loadCase, factor)"
      />
    </FormRow>
    <p class="note">A load joins a case by naming it in its properties.</p>
  </FormSection>
</template>
