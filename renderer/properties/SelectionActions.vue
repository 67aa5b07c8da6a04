<script setup lang="ts">
import { computed } from 'vue';
import { isBoundary } from '../../app/geometry/part';
import { interfaceChoices, loadChoices, probeChoices, stiffenerChoices, supportChoices } from '../editing/actions';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import FormSection from '../widgets/FormSection.vue';

const doc = useDocument();
const selection = useSelection();
const hasInteriorCurve = computed(() => {
  const names = selection.namesIn('curves');
  return doc.inspection.problem?.part.edges.some((edge) => names.includes(edge.name) && !isBoundary(edge));
});

const groups = computed(() =>
  Object.entries({
    'Add a support': supportChoices(),
    'Add a load': loadChoices(),
    'Add a probe': probeChoices(),
    'Make it an interface': hasInteriorCurve.value ? interfaceChoices() : [],
    'Add a bar': stiffenerChoices(),
  })
    .map(([title, choices]) => ({ title, choices: choices.filter(({ suits }) => suits) }))
    .filter(({ choices }) => choices.length),
);
</script>

<template>
  <FormSection v-for="{ title, choices } in groups" :key="title" :title>
    <div class="choices">
      <button v-for="{ label, run } in choices" :key="label" class="button" @click="run">{{ label }}</button>
    </div>
  </FormSection>
</template>

<style scoped>
.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 5px;
}

.button {
  height: 26px;
  padding: 0 9px;
  font-weight: 400;
}
</style>
