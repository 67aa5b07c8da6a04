<script setup lang="ts">
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../entries/ValueField.vue';
import { useEntry } from './edit';
import MaterialChoice from './MaterialChoice.vue';
import TargetList from './TargetList.vue';

const { name } = defineProps<{ name: string }>();
const [stiffener, change] = useEntry('stiffeners', name);
</script>

<template>
  <FormSection>
    <MaterialChoice collection="stiffeners" :name />
    <FormRow label="Area"
      ><ValueField
        :value="stiffener.area"
        label="Area"
        measure="area"
        :set="(area = 0) => change((entry) => (entry.area = area))"
    /></FormRow>
    <p class="note">
      A bar along the curves that carries axial force only. Its ends can take point loads and supports.
    </p>
  </FormSection>
  <TargetList :item="{ collection: 'stiffeners', name }" :on="stiffener.on" />
</template>
