<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../app/expression/values';
import type { Position } from '../../app/model/base-model';
import { own } from '../../app/names';
import type { Coordinates } from '../../app/sketch/sheet';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import ValueField from '../entries/ValueField.vue';

const props = defineProps<{ label: string; position: Position; set: (at: Coordinates) => void }>();
const doc = useDocument();
const at = computed((): Coordinates =>
  typeof props.position === 'string' ? (own(doc.model.points, props.position) ?? [0, 0]) : props.position,
);
const setter =
  (axis: number) =>
  (value: Value = 0) =>
    props.set(axis ? [at.value[0], value] : [value, at.value[1]]);
</script>

<template>
  <FormRow v-for="(axis, index) in ['x', 'y']" :key="axis" :label="`${label} ${axis}`.trim()">
    <ValueField :value="at[index]" :label="`${label} ${axis}`.trim()" measure="length" :set="setter(index)" />
  </FormRow>
</template>
