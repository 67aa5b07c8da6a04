<script setup lang="ts">
import { computed } from 'vue';
import { setPhysics } from '../../app/edit/physics';
import { convertUnits } from '../../app/edit/units';
import { PHYSICS, PHYSICS_NAMES } from '../../app/physics';
import { UNIT_SYSTEM_LABELS, UNIT_SYSTEMS, type UnitSystem } from '../../app/units';
import EntryOwner from '../entries/EntryOwner.vue';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import ReportFields from '../export/ReportFields.vue';
import { useUi } from '../ui/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import TextField from '../widgets/TextField.vue';
import SectionFields from './SectionFields.vue';

const doc = useDocument();
const ui = useUi();
const problems = useProblems();
const UNITS = UNIT_SYSTEMS.map((units) => [units, UNIT_SYSTEM_LABELS[units]] as const);
const advice = computed((): Record<string, string> => ({
  regions:
    'Use the tools at the left of the drawing, and type exact sizes as you go. A closed loop becomes a region, and a loop inside it a hole.',
  materials: 'Pick one from the library, and set the thickness.',
  ...doc.physics.words.advice,
}));
const regions = computed(() => Object.keys(doc.model.regions));

function setUnits(units: UnitSystem): void {
  const keepsNumbers = units === 'none' || doc.model.units === 'none';
  void ui.attempt(() => {
    doc.edit('Change units', (model) => convertUnits(model, units));
    ui.tell(
      keepsNumbers
        ? 'The numbers are unchanged; only their units are.'
        : 'The model has been converted, and is the same part.',
    );
  });
}
</script>

<template>
  <FormSection>
    <FormRow label="Title">
      <TextField
        :text="doc.model.title ?? ''"
        label="Title"
        placeholder="Untitled"
        :commit="(text) => doc.edit('Change title', (model) => (model.title = text.trim() || undefined))"
      />
    </FormRow>
    <FormRow label="Physics">
      <SelectField
        :value="doc.model.physics"
        label="Physics"
        :options="PHYSICS_NAMES.map((name) => [name, PHYSICS[name].label])"
        @choose="(physics) => doc.edit('Change physics', (model) => setPhysics(model, physics))"
      />
    </FormRow>
    <FormRow label="Units"
      ><SelectField :value="doc.model.units" label="Units" :options="UNITS" @choose="setUnits"
    /></FormRow>
  </FormSection>
  <FormSection v-for="region in regions.slice(0, 3)" :key="region" :title="regions.length > 1 ? region : 'Region'"
    ><EntryOwner :owner="{ collection: 'regions', name: region }"><SectionFields :region /></EntryOwner
  ></FormSection>
  <FormSection v-if="problems.missing.length" title="Next">
    <p>{{ problems.missing[0].message }}</p>
    <p class="note">{{ advice[problems.missing[0].path?.[0] ?? ''] }}</p>
  </FormSection>
  <ReportFields />
</template>
