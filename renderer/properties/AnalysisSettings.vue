<script setup lang="ts">
import { computed } from 'vue';
import { ANALYSIS_NAMES, analysisOf } from '../../app/analyses';
import { setAnalysisType } from '../../app/edit/analysis';
import { DEFAULT_TOLERANCE } from '../../app/model/keys';
import { uiOf } from '../analyses';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';

const doc = useDocument();
const types = computed(() =>
  ANALYSIS_NAMES.filter((type) => type === doc.model.analysis.type || analysisOf({ type }).suits(doc.physics)).map(
    (type) => [type, analysisOf({ type }).label] as const,
  ),
);
const analysisUi = computed(() => uiOf(doc.model.analysis));
</script>

<template>
  <FormSection>
    <FormRow label="Type">
      <SelectField
        :value="doc.model.analysis.type"
        label="Analysis type"
        :options="types"
        @choose="(type) => doc.edit('Change analysis', (model) => setAnalysisType(model, type))"
      />
    </FormRow>
    <component :is="analysisUi.settings" v-if="analysisUi.settings" :analysis="doc.model.analysis" />
    <FormRow label="Tolerance">
      <ValueField
        :value="doc.model.analysis.tolerance"
        label="Tolerance"
        measure="number"
        :placeholder="`${DEFAULT_TOLERANCE}`"
        :set="(tolerance) => doc.edit('Change tolerance', ({ analysis }) => (analysis.tolerance = tolerance))"
      />
    </FormRow>
    <p class="note">{{ analysisUi.toleranceHelp }}</p>
  </FormSection>
</template>
