<script setup lang="ts">
import FormRow from '../widgets/FormRow.vue';
import ValueField from '../widgets/ValueField.vue';
import { useEntry } from './edit';
import MaterialChoice from './MaterialChoice.vue';

const { region: name } = defineProps<{ region: string }>();
const [region, change] = useEntry('regions', name);
</script>

<template>
  <MaterialChoice collection="regions" :name />
  <FormRow label="Thickness">
    <ValueField
      :value="region.thickness"
      label="Thickness"
      measure="length"
      placeholder="1"
      :set="(value) => change((entry) => (entry.thickness = value))"
    />
  </FormRow>
</template>
