<script setup lang="ts">
import { formatCount } from '../../app/format';
import { HIGHEST_DEGREE } from '../../app/model/keys';
import type { Model } from '../../app/problem/schema';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import LocalSize from './LocalSize.vue';

const doc = useDocument();
const ui = useUi();
const assign = (changes: Model['mesh']): void =>
  void doc.edit('Change mesh settings', (model) => Object.assign(model.mesh, changes));
const DEGREES: [string, string][] = [
  ['', 'Automatic'],
  ...Array.from({ length: HIGHEST_DEGREE }, (_, i): [string, string] => [`${i + 1}`, `${i + 1}`]),
];
</script>

<template>
  <FormSection v-if="doc.model.mesh.stored" title="Imported mesh">
    <p class="note">
      Solving starts from its {{ formatCount(doc.model.mesh.stored.triangles.length / 3) }} triangles, for as long as
      they fit the curves. Sizes and the mesher are used only without it.
    </p>
    <button class="button" @click="assign({ stored: undefined })">Remove it, and mesh the part anew</button>
  </FormSection>
  <FormSection>
    <p class="note">This is only the first mesh. Solving refines it where it matters, so none of this needs setting.</p>
    <FormRow label="Size"
      ><ValueField
        :value="doc.model.mesh.size"
        label="Size"
        measure="length"
        placeholder="Automatic"
        :set="(size) => assign({ size })"
    /></FormRow>
    <FormRow label="Degree"
      ><SelectField
        :value="`${doc.model.mesh.degree ?? ''}`"
        label="Degree"
        :options="DEGREES"
        @choose="assign({ degree: Number($event) || undefined })"
    /></FormRow>
    <FormRow v-if="doc.physics.hasElementChoice" label="Element">
      <SelectField
        :value="doc.model.mesh.element ?? 'split'"
        label="Element"
        :options="[
          ['split', 'Split triangle'],
          ['plain', 'Plain triangle'],
        ]"
        @choose="assign({ element: $event === 'plain' ? $event : undefined })"
      />
    </FormRow>
    <FormRow label="Mesher">
      <SelectField
        :value="doc.model.mesh.mesher ?? 'auto'"
        label="Mesher"
        :options="[
          ['auto', 'Gmsh if installed'],
          ['gmsh', 'Gmsh'],
          ['builtin', 'Built in'],
        ]"
        @choose="assign({ mesher: $event === 'auto' ? undefined : $event })"
      />
    </FormRow>
    <CheckField
      label="Refine until the tolerance is met"
      :model-value="doc.model.mesh.adapt !== false"
      @update:model-value="assign({ adapt: $event ? undefined : false })"
    />
    <button v-if="ui.mode !== 'mesh'" class="button" @click="ui.mode = 'mesh'">Preview the mesh</button>
  </FormSection>
  <FormSection title="Local sizes">
    <LocalSize v-for="(_, name) in doc.model.mesh.sizes" :key="name" :name :label="name" />
    <p class="note">Select a point, a curve or a region to give it a size of its own.</p>
  </FormSection>
</template>
