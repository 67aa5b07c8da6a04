<script setup lang="ts">
import { computed } from 'vue';
import { ANALYSIS_LABELS, setAnalysisType } from '../../app/edit/analysis';
import { analysesOf } from '../../app/model/analysis';
import { DEFAULT_TOLERANCE, type AnalysisEntry } from '../../app/model/schema';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../widgets/ValueField.vue';
import FractureSettings from './FractureSettings.vue';
import ModalSettings from './ModalSettings.vue';
import TransientSettings from './TransientSettings.vue';

const doc = useDocument();
const types = computed(() =>
  (Object.entries(ANALYSIS_LABELS) as [AnalysisEntry['type'], string][]).filter(
    ([type]) => type === doc.model.analysis.type || analysesOf(doc.physics).includes(type),
  ),
);
const TOLERANCE_NOTES: Record<AnalysisEntry['type'], string> = {
  static:
    'The relative error to reach, as a fraction: 0.01 is 1 %. It bounds the error of the stresses or flows in the mean, over the whole part.',
  modal: 'The relative error to reach in the stresses of each mode. That of a frequency is about its square.',
  transient:
    'It sets the degree of the elements. The mesh is not refined, and the results show how far the two models differ.',
  fracture: 'A lower one takes shorter steps, shorter sides along the cracks and a higher degree. It is no bound.',
};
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
    <FractureSettings v-if="doc.model.analysis.type === 'fracture'" :analysis="doc.model.analysis" />
    <TransientSettings v-if="doc.model.analysis.type === 'transient'" :analysis="doc.model.analysis" />
    <ModalSettings v-if="doc.model.analysis.type === 'modal'" :analysis="doc.model.analysis" />
    <FormRow label="Tolerance">
      <ValueField
        :value="doc.model.analysis.tolerance"
        label="Tolerance"
        measure="number"
        :placeholder="`${DEFAULT_TOLERANCE}`"
        :set="(tolerance) => doc.edit('Change tolerance', ({ analysis }) => (analysis.tolerance = tolerance))"
      />
    </FormRow>
    <p class="note">{{ TOLERANCE_NOTES[doc.model.analysis.type] }}</p>
  </FormSection>
</template>
