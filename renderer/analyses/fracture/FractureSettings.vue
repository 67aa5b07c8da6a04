<script setup lang="ts">
import { computed } from 'vue';
import type { AnalysisEntry } from '../../../app/analyses';
import { controlMeasure } from '../../../app/analyses/fracture/input';
import { MAX_STEPS } from '../../../app/analyses/stepped/traits';
import type { Value } from '../../../app/expression/values';
import { isLinearProbe } from '../../../app/physics/probes';
import { useDocument } from '../../document/store';
import CountField from '../../widgets/CountField.vue';
import FormRow from '../../widgets/FormRow.vue';
import SelectField from '../../widgets/SelectField.vue';
import ValueField from '../../entries/ValueField.vue';
import { useAnalysis } from '../shared/edit';

type Entry = Extract<AnalysisEntry, { type: 'fracture' }>;

const props = defineProps<{ analysis: Entry }>();
const doc = useDocument();
const change = useAnalysis('fracture');

/**
 * The quantities that can control the loading. The key of a probe starts with a colon, so that no name can clash with
 * the load factor's key.
 */
const controlOptions = computed(() => [
  ['', 'Load factor'] as const,
  ...Object.entries(doc.model.probes)
    .filter(([, probe]) => isLinearProbe(doc.model, probe))
    .map(([name]) => [`:${name}`, name] as const),
]);
const targets = computed(() => [props.analysis.control.to].flat());

function setTarget(targetIndex: number, value: Value | undefined): void {
  const all = targets.value.toSpliced(targetIndex, 1, ...(value === undefined ? [] : [value]));
  change(({ control }) => (control.to = all.length === 1 ? all[0] : all));
}
</script>

<template>
  <FormRow label="Drive">
    <SelectField
      :value="analysis.control.probe === undefined ? '' : `:${analysis.control.probe}`"
      label="Drive"
      :options="controlOptions"
      @choose="(key) => change(({ control }) => (control.probe = key ? key.slice(1) : undefined))"
    />
  </FormRow>
  <FormRow
    v-for="(value, targetIndex) in [...targets, undefined]"
    :key="targetIndex"
    :label="targetIndex ? 'Then to' : 'To'"
  >
    <ValueField
      :value
      :label="targetIndex ? `Then to (${targetIndex + 1})` : 'To'"
      :measure="controlMeasure(doc.model, analysis.control.probe)"
      :placeholder="targetIndex ? 'Stop' : undefined"
      :set="(next) => setTarget(targetIndex, next)"
    />
  </FormRow>
  <FormRow label="Steps"
    ><CountField
      :value="analysis.steps"
      label="Steps"
      :most="MAX_STEPS"
      :set="(steps) => change((entry) => (entry.steps = steps))"
  /></FormRow>
  <p class="note">
    One factor scales all loads and support movements that are not constant. To follow a load past its peak, drive a
    probe of the crack’s opening, or move a support.
  </p>
</template>
