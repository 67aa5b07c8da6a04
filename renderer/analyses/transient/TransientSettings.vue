<script setup lang="ts">
import { computed } from 'vue';
import type { AnalysisEntry } from '../../../app/analyses';
import { MAX_STEPS } from '../../../app/analyses/stepped/traits';
import type { Value } from '../../../app/expression/values';
import { useDocument } from '../../document/store';
import CountField from '../../widgets/CountField.vue';
import FormRow from '../../widgets/FormRow.vue';
import SelectField from '../../widgets/SelectField.vue';
import ValueField from '../../entries/ValueField.vue';
import { useAnalysis } from '../shared/edit';

const props = defineProps<{ analysis: Extract<AnalysisEntry, { type: 'transient' }> }>();
const doc = useDocument();
const change = useAnalysis('transient');
const initialStateOptions = computed(() => [
  ['rest', doc.physics.initialValueMeasure ? 'Uniform' : 'Unloaded'] as const,
  ['static', doc.physics.initialValueMeasure ? 'Steady state' : 'At rest under load'] as const,
]);
const DAMPING_OPTIONS = [
  ['none', 'None'],
  ['ratio', 'By ratio'],
  ['factors', 'By mass, stiffness'],
] as const;
/** The ratio that the form proposes when the user chooses damping by ratio. */
const INITIAL_DAMPING_RATIO = 0.02;

const damping = computed(() => props.analysis.damping);
const kind = computed(() => {
  if (!damping.value) return 'none';
  return damping.value.frequencies || damping.value.ratio !== undefined ? 'ratio' : 'factors';
});
const setDamping = (changes: typeof props.analysis.damping): void =>
  change((entry) => (entry.damping = { ...entry.damping, ...changes }));

function setKind(next: (typeof DAMPING_OPTIONS)[number][0]): void {
  change((entry) => {
    if (next === 'none') entry.damping = undefined;
    else entry.damping = next === 'ratio' ? { ratio: INITIAL_DAMPING_RATIO, frequencies: [0, 0] } : {};
  });
}

function setFrequency(index: number, value: Value = 0): void {
  const [low = 0, high = 0] = damping.value?.frequencies ?? [];
  setDamping({ frequencies: index ? [low, value] : [value, high] });
}
</script>

<template>
  <FormRow label="Duration"
    ><ValueField
      :value="analysis.duration"
      label="Duration"
      measure="time"
      :set="(duration = 0) => change((entry) => (entry.duration = duration))"
  /></FormRow>
  <FormRow label="Steps"
    ><CountField
      :value="analysis.steps"
      label="Steps"
      :most="MAX_STEPS"
      :set="(steps) => change((entry) => (entry.steps = steps))"
  /></FormRow>
  <FormRow label="Start"
    ><SelectField
      :value="analysis.initial === 'static' ? 'static' : 'rest'"
      label="Start"
      :options="initialStateOptions"
      @choose="(initial) => change((entry) => (entry.initial = initial))"
  /></FormRow>
  <FormRow v-if="doc.physics.initialValueMeasure && analysis.initial !== 'static'" label="Starts at"
    ><ValueField
      :value="analysis.initial === 'rest' ? undefined : analysis.initial"
      label="Starts at"
      :measure="doc.physics.initialValueMeasure"
      placeholder="0"
      :set="(initial) => change((entry) => (entry.initial = initial))"
  /></FormRow>
  <FormRow v-if="!doc.physics.initialValueMeasure || damping" label="Damping"
    ><SelectField :value="kind" label="Damping" :options="DAMPING_OPTIONS" @choose="setKind"
  /></FormRow>
  <template v-if="kind === 'ratio'">
    <FormRow label="Ratio"
      ><ValueField
        :value="damping?.ratio"
        label="Damping ratio"
        measure="number"
        :set="(ratio) => setDamping({ ratio })"
    /></FormRow>
    <FormRow v-for="(label, index) in ['At', 'And at']" :key="label" :label>
      <ValueField
        :value="damping?.frequencies?.[index]"
        :label="`Damping frequency ${index + 1}`"
        measure="frequency"
        :set="(value) => setFrequency(index, value)"
      />
    </FormRow>
  </template>
  <template v-if="kind === 'factors'">
    <FormRow label="× mass"
      ><ValueField
        :value="damping?.mass"
        label="Damping by mass"
        measure="rate"
        placeholder="0"
        :set="(mass) => setDamping({ mass })"
    /></FormRow>
    <FormRow label="× stiffness"
      ><ValueField
        :value="damping?.stiffness"
        label="Damping by stiffness"
        measure="time"
        placeholder="0"
        :set="(stiffness) => setDamping({ stiffness })"
    /></FormRow>
  </template>
  <FormRow
    v-if="!doc.physics.initialValueMeasure || analysis.spectralRadius !== undefined"
    label="Spectral radius"
    title="Damps vibrations that are too fast for the step (generalised-α): 1 damps none, 0.5 stops ringing, 0 damps most."
    ><ValueField
      :value="analysis.spectralRadius"
      label="Spectral radius"
      measure="number"
      placeholder="1"
      :set="(radius) => change((entry) => (entry.spectralRadius = radius))"
  /></FormRow>
</template>
