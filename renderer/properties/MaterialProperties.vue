<script setup lang="ts">
import { computed, ref } from 'vue';
import { MATERIAL_LIBRARY } from '../../app/edit/library';
import { drop } from '../../app/edit/names';
import type { Value } from '../../app/expression/values';
import { valueIn } from '../../app/model/base-model';
import { propertiesOf } from '../../app/physics/coupling';
import { useDocument } from '../document/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import CohesionFields from './CohesionFields.vue';
import { useEntry } from './edit';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [material, change] = useEntry('materials', name);
const valueOf = (key: string): Value | undefined => valueIn(material.value, key);

const properties = computed(() => propertiesOf(doc.model));
const families = computed(() => [...new Set(properties.value.flatMap(({ family }) => family ?? []))]);
const chosen = ref(families.value[0]);
const family = computed(
  () =>
    properties.value.find((property) => property.family && valueOf(property.key) !== undefined)?.family ?? chosen.value,
);
const shown = computed(() =>
  properties.value.filter(
    (property) => (property.family ?? family.value) === family.value || valueOf(property.key) !== undefined,
  ),
);

function setFamily(next: string): void {
  chosen.value = next;
  change((entry) =>
    properties.value.filter((property) => (property.family ?? next) !== next).forEach(({ key }) => drop(entry, key)),
  );
}
</script>

<template>
  <FormSection>
    <FormRow v-if="families.length > 1" label="Kind"
      ><SelectField :value="family" label="Kind" :options="families.map((each) => [each, each])" @choose="setFamily"
    /></FormRow>
    <FormRow v-for="{ key, label, measure } in shown" :key :label>
      <ValueField
        :value="valueOf(key)"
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
  <FormSection v-if="doc.physics.cracking">
    <CheckField
      label="Cracks can start and grow in it"
      :model-value="material.fracture !== undefined"
      @update:model-value="
        (cracks) => change((entry) => (entry.fracture = cracks ? { strength: 0, energy: 0 } : undefined))
      "
    />
    <CohesionFields
      v-if="material.fracture"
      :entry="material.fracture"
      :set="(changes) => change(({ fracture = {} }) => Object.assign(fracture, changes))"
    />
  </FormSection>
</template>
