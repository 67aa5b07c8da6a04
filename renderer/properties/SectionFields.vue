<script setup lang="ts">
import { valueIn } from '../../app/model/base-model';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import ValueField from '../entries/ValueField.vue';
import { useEntry } from './edit';
import MaterialChoice from './MaterialChoice.vue';

const { region: name } = defineProps<{ region: string }>();
const doc = useDocument();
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
  <FormRow v-for="{ key, label, measure } in doc.physics.sectionProperties" :key :label>
    <ValueField
      :value="valueIn(region, key)"
      :label
      :measure
      placeholder="Solid plate"
      :set="(value) => change((entry) => Object.assign(entry, { [key]: value }))"
  /></FormRow>
</template>
