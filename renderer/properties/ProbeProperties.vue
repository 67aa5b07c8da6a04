<script setup lang="ts">
import { computed } from 'vue';
import { reactingNames } from '../../app/problem/probes';
import { physicsOfProbe } from '../../app/physics/coupling';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import { useEntry } from './edit';
import PositionField from './PositionField.vue';
import TargetList from './TargetList.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [probe, change] = useEntry('probes', name);
const assign = (changes: object): void => change((entry) => Object.assign(entry, changes));

const AGGREGATE_TYPES = [
  ['mean', 'Mean'],
  ['max', 'Maximum'],
  ['min', 'Minimum'],
] as const;
const MODES = [
  ['1', 'I, opening'],
  ['2', 'II, sliding'],
] as const;
const CUT_COMPONENTS = [
  ['N', 'Normal force N'],
  ['V', 'Shear force V'],
  ['M', 'Bending moment M'],
] as const;
const physics = computed(() => physicsOfProbe(doc.model, probe.value));
</script>

<template>
  <FormSection>
    <FormRow v-if="probe.type === 'mean' || probe.type === 'max' || probe.type === 'min'" label="Type">
      <SelectField
        :value="probe.type"
        label="Type"
        :options="AGGREGATE_TYPES"
        @choose="assign({ type: $event, on: probe.on ?? Object.keys(doc.model.regions) })"
      />
    </FormRow>
    <FormRow v-if="'field' in probe" label="Field">
      <SelectField
        :value="probe.field"
        label="Field"
        :options="physics.fields.map((field) => [field.name, field.label])"
        @choose="assign({ field: $event })"
      />
    </FormRow>
    <FormRow v-if="probe.type === 'reaction'" label="Support">
      <SelectField
        :value="probe.support"
        label="Support"
        :options="reactingNames(doc.model).map((support) => [support, support])"
        @choose="assign({ support: $event })"
      />
    </FormRow>
    <FormRow
      v-if="probe.type === 'cut' || (probe.type === 'reaction' && physics.resultants.length > 1)"
      label="Component"
    >
      <SelectField
        :value="probe.component ?? physics.resultants[0].key"
        label="Component"
        :options="probe.type === 'cut' ? CUT_COMPONENTS : physics.resultants.map(({ key, label }) => [key, label])"
        @choose="assign({ component: $event })"
      />
    </FormRow>
    <FormRow v-if="probe.type === 'intensity'" label="Mode">
      <SelectField :value="`${probe.mode}`" label="Mode" :options="MODES" @choose="assign({ mode: Number($event) })" />
    </FormRow>
    <PositionField v-if="'at' in probe" label="At" :position="probe.at" :set="(at) => assign({ at })" />
    <template v-if="probe.type === 'cut'">
      <PositionField label="From" :position="probe.from" :set="(from) => assign({ from })" />
      <PositionField label="To" :position="probe.to" :set="(to) => assign({ to })" />
    </template>
  </FormSection>
  <TargetList
    v-if="probe.type === 'mean' || probe.type === 'max' || probe.type === 'min'"
    :item="{ collection: 'probes', name }"
    :on="probe.on ?? []"
    :when-empty="probe.on ? undefined : 'The whole part.'"
  />
</template>
