<script setup lang="ts">
import { computed } from 'vue';
import { addLibraryMaterial, MATERIAL_LIBRARY } from '../../app/edit/library';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import { useEntry } from './edit';

const { collection, name } = defineProps<{ collection: 'regions' | 'stiffeners'; name: string }>();
const doc = useDocument();
const [owner, change] = useEntry(collection, name);
const inModel = (material: string): boolean => Object.hasOwn(doc.model.materials, material);
const library = computed(() => Object.keys(MATERIAL_LIBRARY).filter((material) => !inModel(material)));

function choose({ target }: Event): void {
  const { value } = target as HTMLSelectElement;
  change((entry, model) => (entry.material = inModel(value) ? value : addLibraryMaterial(model, value)));
}
</script>

<template>
  <FormRow label="Material">
    <select class="input" aria-label="Material" :value="inModel(owner.material) ? owner.material : ''" @change="choose">
      <option value="" disabled>Choose…</option>
      <option v-for="(_, material) in doc.model.materials" :key="material" :value="material">{{ material }}</option>
      <optgroup label="Library">
        <option v-for="material in library" :key="material" :value="material">{{ material }}</option>
      </optgroup>
    </select>
  </FormRow>
</template>
