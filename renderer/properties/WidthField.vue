<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../app/expression/values';
import { proposedWidth } from '../../app/problem/conditions';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import ValueField from '../entries/ValueField.vue';

const props = defineProps<{ on: string[]; value?: Value; set: (width: Value | undefined) => void }>();
const doc = useDocument();
const isOnPoints = computed(
  () => doc.physics.points === 'spread' && props.on.some((name) => Object.hasOwn(doc.model.points, name)),
);
const proposal = computed(() => doc.inspection.problem && proposedWidth(doc.inspection.problem.part));
</script>

<template>
  <FormRow v-if="isOnPoints || value !== undefined" label="Width">
    <ValueField :value label="Width" measure="length" placeholder="None" :set />
    <button v-if="value === undefined && proposal" class="button" @click="set(proposal)">
      Use {{ doc.label(proposal, 'length') }}
    </button>
    <p class="note">The length of boundary that takes the force at a point.</p>
  </FormRow>
</template>
