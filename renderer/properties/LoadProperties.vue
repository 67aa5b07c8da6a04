<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import { freshLoad } from '../../app/edit/attach';
import type { Value } from '../../app/expression/values';
import { loadKindOf, loadKindsOf } from '../../app/physics/coupling';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import WhenFields from './WhenFields.vue';
import { useEntry } from './edit';
import TargetList from './TargetList.vue';
import WidthField from './WidthField.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [load, change] = useEntry('loads', name);
const kind = computed(() => loadKindOf(doc.model, load.value.type));
const values = computed((): Value[] => [load.value.value].flat());
const section = useTemplateRef('section');

function setComponent(index: number, value: Value = 0): void {
  const [first = 0, second = 0] = values.value;
  change((entry) => {
    if (kind.value?.components.length === 1) entry.value = value;
    else entry.value = index === 0 ? [value, second] : [first, value];
  });
}

/** The values are reset, because they would mean something else for the new type. */
const setType = (type: string): void => change((entry, model) => Object.assign(entry, freshLoad(model, type)));

// A load that has a place but no value yet takes the focus, so that the user can type the value at once.
onMounted(() => {
  if (load.value.on.length && values.value.every((value) => value === 0))
    section.value?.$el.querySelector('input')?.focus();
});
</script>

<template>
  <FormSection ref="section">
    <FormRow label="Type"
      ><SelectField
        :value="load.type"
        label="Type"
        :options="loadKindsOf(doc.model).map(({ type, label }) => [type, label])"
        @choose="setType"
    /></FormRow>
    <template v-if="kind">
      <FormRow v-for="(label, index) in kind.components" :key="label" :label>
        <ValueField
          :value="values[index]"
          :label
          :measure="kind.measure"
          :varies="kind.varies"
          :set="(value) => setComponent(index, value)"
        />
      </FormRow>
      <FormRow v-if="kind.coefficient" label="Coefficient"
        ><ValueField
          :value="load.coefficient"
          label="Coefficient"
          :measure="kind.coefficient"
          :set="(value = 0) => change((entry) => (entry.coefficient = value))"
      /></FormRow>
      <p class="note">{{ kind.help }}</p>
    </template>
    <WidthField :on="load.on" :value="load.width" :set="(width) => change((entry) => (entry.width = width))" />
    <WhenFields :entry="load" :set="(changes) => change((entry) => Object.assign(entry, changes))" />
  </FormSection>
  <TargetList :item="{ collection: 'loads', name }" :on="load.on" />
</template>
