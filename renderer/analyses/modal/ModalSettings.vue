<script setup lang="ts">
import type { AnalysisEntry } from '../../../app/analyses';
import { DEFAULT_DAMPING, DEFAULT_MODES, MAX_MODES } from '../../../app/analyses/modal/input';
import CountField from '../../widgets/CountField.vue';
import FormRow from '../../widgets/FormRow.vue';
import ValueField from '../../entries/ValueField.vue';
import { useAnalysis } from '../shared/edit';

defineProps<{ analysis: Extract<AnalysisEntry, { type: 'modal' }> }>();
const change = useAnalysis('modal');
</script>

<template>
  <FormRow label="Modes"
    ><CountField
      :value="analysis.modes ?? DEFAULT_MODES"
      label="Modes"
      :most="MAX_MODES"
      :set="(modes) => change((entry) => (entry.modes = modes))"
  /></FormRow>
  <FormRow label="Damping ratio"
    ><ValueField
      :value="analysis.damping"
      label="Damping ratio"
      measure="number"
      :placeholder="`${DEFAULT_DAMPING}`"
      :set="(damping) => change((entry) => (entry.damping = damping))"
  /></FormRow>
  <p class="note">
    Loads and support movements, if there are any, are the amplitudes for a frequency response of the probes.
  </p>
</template>
