<script setup lang="ts">
import { MATERIAL_LIBRARY } from '../../app/edit/library';
import type { MaterialEntry } from '../../app/model/schema';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../widgets/ValueField.vue';
import { useEntry } from './edit';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [material, change] = useEntry('materials', name);
</script>

<template>
  <FormSection>
    <FormRow v-for="{ key, label, measure } in doc.physics.properties" :key :label>
      <ValueField
        :value="material[key as keyof MaterialEntry]"
        :label
        :measure
        placeholder=""
        :set="(value) => change((entry) => Object.assign(entry, { [key]: value }))"
      />
    </FormRow>
    <p v-if="Object.hasOwn(MATERIAL_LIBRARY, name)" class="note">
      The library holds typical values. Check them against the material that you will use.
    </p>
  </FormSection>
</template>
