<script setup lang="ts">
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

const OVER_TARGETS = [
  ['mean', 'Mean'],
  ['max', 'Maximum'],
  ['min', 'Minimum'],
] as const;
const MODES = [
  ['1', 'I, opening'],
  ['2', 'II, sliding'],
] as const;
const COMPONENTS = {
  reaction: [
    ['x', 'Force along x'],
    ['y', 'Force along y'],
    ['moment', 'Moment about (0, 0)'],
  ],
  cut: [
    ['N', 'Normal force N'],
    ['V', 'Shear force V'],
    ['M', 'Bending moment M'],
  ],
} as const;
</script>

<template>
  <FormSection>
    <FormRow v-if="probe.type === 'mean' || probe.type === 'max' || probe.type === 'min'" label="Type">
      <SelectField
        :value="probe.type"
        label="Type"
        :options="OVER_TARGETS"
        @choose="assign({ type: $event, on: probe.on ?? Object.keys(doc.model.regions) })"
      />
    </FormRow>
    <FormRow v-if="'field' in probe" label="Field">
      <SelectField
        :value="probe.field"
        label="Field"
        :options="doc.physics.fields.map((field) => [field.name, field.label])"
        @choose="assign({ field: $event })"
      />
    </FormRow>
    <FormRow v-if="probe.type === 'reaction'" label="Support">
      <SelectField
        :value="probe.support"
        label="Support"
        :options="Object.keys(doc.model.supports).map((support) => [support, support])"
        @choose="assign({ support: $event })"
      />
    </FormRow>
    <FormRow v-if="'component' in probe" label="Component">
      <SelectField
        :value="probe.component"
        label="Component"
        :options="COMPONENTS[probe.type]"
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
