<script setup lang="ts">
import { DEFAULT_TOLERANCE } from '../../app/model/schema';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../widgets/ValueField.vue';

const doc = useDocument();
</script>

<template>
  <FormSection>
    <FormRow label="Type">Static</FormRow>
    <FormRow label="Tolerance">
      <ValueField
        :value="doc.model.analysis.tolerance"
        label="Tolerance"
        measure="number"
        :placeholder="`${DEFAULT_TOLERANCE}`"
        :set="(tolerance) => doc.edit('Change tolerance', ({ analysis }) => (analysis.tolerance = tolerance))"
      />
    </FormRow>
    <p class="note">
      The relative error to reach, as a fraction: 0.01 is 1 %. It bounds the error of the stresses in the mean, over the
      whole part.
    </p>
  </FormSection>
</template>
