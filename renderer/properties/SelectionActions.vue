<script setup lang="ts">
import { computed } from 'vue';
import { loadChoices, probeChoices, stiffenerChoices, supportChoices } from '../document/actions';
import FormSection from '../widgets/FormSection.vue';

const groups = computed(() =>
  Object.entries({
    'Add a support': supportChoices(),
    'Add a load': loadChoices(),
    'Add a probe': probeChoices(),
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
