<script setup lang="ts">
import { computed } from 'vue';
import { put } from '../../app/edit/names';
import type { Value } from '../../app/expression/values';
import { INTERFACE_KINDS } from '../../app/physics';
import { interfaceTypesOf } from '../../app/physics/coupling';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import CohesionFields from './CohesionFields.vue';
import { useEntry } from './edit';
import TargetList from './TargetList.vue';

const { name } = defineProps<{ name: string }>();
const [joint, change] = useEntry('interfaces', name);
const doc = useDocument();
const types = computed(() => interfaceTypesOf(doc.model).map((type) => [type, INTERFACE_KINDS[type].label] as const));
const setStiffness = (axis: number, value: Value = 0): void =>
  change((entry) => {
    if (entry.type === 'elastic') entry.stiffness[axis] = value;
  });
</script>

<template>
  <FormSection>
    <FormRow label="Type">
      <SelectField
        :value="joint.type"
        label="Type"
        :options="types"
        @choose="(type) => change(({ on }, model) => put(model.interfaces, name, INTERFACE_KINDS[type].create(on)))"
      />
    </FormRow>
    <CohesionFields
      v-if="joint.type === 'cohesive'"
      :entry="joint"
      :set="(changes) => change((entry) => Object.assign(entry, changes))"
    />
    <template v-if="joint.type === 'elastic'">
      <FormRow v-for="(label, axis) in ['Normal', 'Tangential']" :key="label" :label>
        <ValueField
          :value="joint.stiffness[axis]"
          :label="`${label} stiffness`"
          measure="foundation"
          :set="(value) => setStiffness(axis, value)"
        />
      </FormRow>
    </template>
    <FormRow v-if="joint.type === 'contact'" label="Resistance"
      ><ValueField
        :value="joint.resistance"
        label="Resistance"
        measure="resistance"
        :set="(resistance = 0) => change((entry) => Object.assign(entry, { resistance }))"
    /></FormRow>
    <p class="note">{{ INTERFACE_KINDS[joint.type].help }}</p>
  </FormSection>
  <TargetList :item="{ collection: 'interfaces', name }" :on="joint.on" />
</template>
