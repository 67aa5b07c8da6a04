<script setup lang="ts">
import type { MaterialEntry } from '../../app/problem/schema';
import { SOFTENING_LABELS, SOFTENINGS } from '../../app/physics/plane/cohesion';
import FormRow from '../widgets/FormRow.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';

type Entry = NonNullable<MaterialEntry['fracture']>;

defineProps<{ entry: Entry; set: (changes: Partial<Entry>) => void }>();
</script>

<template>
  <FormRow label="Strength"
    ><ValueField :value="entry.strength" label="Strength" measure="stress" :set="(strength) => set({ strength })"
  /></FormRow>
  <FormRow label="Fracture energy"
    ><ValueField :value="entry.energy" label="Fracture energy" measure="toughness" :set="(energy) => set({ energy })"
  /></FormRow>
  <FormRow label="Softening">
    <SelectField
      :value="entry.softening ?? 'linear'"
      label="Softening"
      :options="SOFTENINGS.map((each) => [each, SOFTENING_LABELS[each]])"
      @choose="set({ softening: $event })"
    />
  </FormRow>
</template>
