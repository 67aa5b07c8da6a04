<script setup lang="ts">
import { drop, put } from '../../app/edit/names';
import type { Value } from '../../app/expression/values';
import { own } from '../../app/names';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import ValueField from '../entries/ValueField.vue';

const { name, label = 'Mesh size' } = defineProps<{ name: string; label?: string }>();
const doc = useDocument();

function set(size: Value | undefined): void {
  doc.edit('Change mesh size', ({ mesh }) => {
    const sizes = mesh.sizes ?? {};
    if (size === undefined) drop(sizes, name);
    else put(sizes, name, size);
    mesh.sizes = Object.keys(sizes).length ? sizes : undefined;
  });
}
</script>

<template>
  <FormRow :label
    ><ValueField :value="own(doc.model.mesh.sizes ?? {}, name)" :label measure="length" placeholder="Automatic" :set
  /></FormRow>
</template>
