<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../app/format';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import LocalSize from './LocalSize.vue';
import SectionFields from './SectionFields.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const face = computed(() => doc.inspection.problem?.part.faces.find((each) => each.name === name));
</script>

<template>
  <FormSection>
    <SectionFields :region="name" />
    <LocalSize :name />
    <FormRow v-if="face" label="Area">{{ formatNumber(face.area, 6) }} {{ doc.unit('area') }}</FormRow>
    <p class="note">Deleting a region keeps its curves, and leaves a hole.</p>
  </FormSection>
</template>
