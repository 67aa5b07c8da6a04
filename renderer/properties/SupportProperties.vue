<script setup lang="ts">
import type { Value } from '../../app/expression/values';
import { isMoved } from '../../app/model/scenarios';
import { own } from '../../app/names';
import { useDocument } from '../document/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../widgets/ValueField.vue';
import WhenFields from './WhenFields.vue';
import { useEntry } from './edit';
import TargetList from './TargetList.vue';
import WidthField from './WidthField.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [support, change] = useEntry('supports', name);
const valueOf = (key: string): Value | undefined => own<unknown>(support.value, key) as Value | undefined;
const set = (key: string, value: Value | undefined): void => change((entry) => Object.assign(entry, { [key]: value }));

function setSpring(axis: number, stiffness: Value = 0): void {
  const [normal = 0, tangential = 0] = support.value.spring ?? [];
  const spring: [Value, Value] = axis ? [normal, stiffness] : [stiffness, tangential];
  change((entry) => (entry.spring = spring.some((each) => each !== 0) ? spring : undefined));
}
</script>

<template>
  <FormSection title="Holds">
    <FormRow v-for="{ key, label, measure } in doc.physics.restraints" :key>
      <template #label
        ><CheckField
          :label
          :model-value="valueOf(key) !== undefined"
          @update:model-value="set(key, $event ? 0 : undefined)"
      /></template>
      <ValueField
        :value="valueOf(key)"
        :label="`${label} value`"
        :measure
        varies
        placeholder="Free"
        word="tied"
        :set="(value) => set(key, value)"
      />
    </FormRow>
    <p class="note">
      A value other than 0 moves the support, and may use x and y. Type “tied” for a rigid edge that finds its own
      level.
    </p>
    <WidthField :on="support.on" :value="support.width" :set="(width) => set('width', width)" />
    <WhenFields
      v-if="isMoved(support)"
      :entry="support"
      :set="(changes) => change((entry) => Object.assign(entry, changes))"
    />
  </FormSection>
  <FormSection title="Spring">
    <FormRow v-for="(label, axis) in ['Normal', 'Tangential']" :key="label" :label>
      <ValueField
        :value="support.spring?.[axis]"
        :label="`${label} stiffness`"
        measure="foundation"
        placeholder="None"
        :set="(value) => setSpring(axis, value)"
      />
    </FormRow>
  </FormSection>
  <TargetList :item="{ collection: 'supports', name }" :on="support.on" />
</template>
