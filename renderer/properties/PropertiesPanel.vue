<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, type Component } from 'vue';
import type { Collection } from '../../app/edit/names';
import { rename } from '../../app/edit/rename';
import EntryOwner from '../entries/EntryOwner.vue';
import { useProblems } from '../problems/store';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import DisplaySettings from './DisplaySettings.vue';
import { useCommands } from '../commands/store';
import { useUi } from '../ui/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import TextField from '../widgets/TextField.vue';
import AnalysisSettings from './AnalysisSettings.vue';
import CombinationProperties from './CombinationProperties.vue';
import CurveProperties from './CurveProperties.vue';
import GroupProperties from './GroupProperties.vue';
import InterfaceProperties from './InterfaceProperties.vue';
import LoadProperties from './LoadProperties.vue';
import MaterialProperties from './MaterialProperties.vue';
import MeshSettings from './MeshSettings.vue';
import ModelSettings from './ModelSettings.vue';
import PointProperties from './PointProperties.vue';
import ProbeProperties from './ProbeProperties.vue';
import RegionProperties from './RegionProperties.vue';
import SelectionActions from './SelectionActions.vue';
import StiffenerProperties from './StiffenerProperties.vue';
import SupportProperties from './SupportProperties.vue';

const doc = useDocument();
const selection = useSelection();
const ui = useUi();
const problems = useProblems();
const commands = useCommands();

const ITEMS: Partial<Record<Collection, [string, Component]>> = {
  points: ['Point', PointProperties],
  curves: ['Curve', CurveProperties],
  regions: ['Region', RegionProperties],
  groups: ['Group', GroupProperties],
  materials: ['Material', MaterialProperties],
  interfaces: ['Interface', InterfaceProperties],
  stiffeners: ['Stiffener', StiffenerProperties],
  combinations: ['Combination', CombinationProperties],
  supports: ['Support', SupportProperties],
  loads: ['Load', LoadProperties],
  probes: ['Probe', ProbeProperties],
};
const PAGES: Record<string, [string, Component]> = {
  model: ['Model', ModelSettings],
  mesh: ['Mesh', MeshSettings],
  analysis: ['Analysis', AnalysisSettings],
  results: ['Display', DisplaySettings],
};

const page = computed(() => selection.page ?? ui.mode);
const owner = computed(() => selection.single ?? page.value);
const shown = computed((): [string, Component?] => {
  if (selection.items.length > 1) return [`${selection.items.length} selected`];
  return (selection.single && ITEMS[selection.single.collection]) ?? PAGES[page.value];
});
/** The errors about what is shown. Rejected text is left out, because its field already shows the reason. */
const errors = computed(() => {
  const { single, page: chosen } = selection;
  const path = single ? [single.collection, single.name] : chosen && [chosen];
  return (path ? problems.about(...path) : []).filter(({ discard }) => !discard);
});
const isGeometry = computed(() =>
  selection.items.some(({ collection }) => ['points', 'curves', 'regions', 'groups'].includes(collection)),
);

function renamer(): (text: string) => void {
  const item = selection.single;
  return (text) => {
    if (!item) return;
    const wasSelected = selection.has(item);
    doc.edit('Rename', (model) => rename(model, item.collection, item.name, text.trim()));
    if (wasSelected) selection.set([{ ...item, name: text.trim() }]);
  };
}
</script>

<template>
  <aside class="properties" aria-label="Properties">
    <header>
      <h2 class="clip spacer">{{ shown[0] }}</h2>
      <button
        v-if="selection.items.length"
        class="icon-button"
        aria-label="Delete"
        title="Delete"
        @click="commands.run('delete')"
      >
        <Trash2 />
      </button>
    </header>
    <EntryOwner :key="`${doc.generation} ${shown[0]} ${selection.single?.name}`" :owner>
      <div class="body">
        <p v-for="{ message } in errors" v-show="!selection.isPicking" :key="message" class="error note bad">
          {{ message }}
        </p>
        <FormSection v-if="selection.single">
          <FormRow label="Name"><TextField :text="selection.single.name" label="Name" :commit="renamer()" /></FormRow>
        </FormSection>
        <SelectionActions v-if="isGeometry && selection.single?.collection !== 'regions'" />
        <component :is="shown[1]" v-if="shown[1]" v-bind="selection.single && { name: selection.single.name }" />
        <SelectionActions v-if="selection.single?.collection === 'regions'" /></div
    ></EntryOwner>
  </aside>
</template>

<style scoped>
.properties {
  display: flex;
  flex-direction: column;
  height: 100%;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  height: 35px;
  padding: 0 6px 0 12px;
  border-bottom: 1px solid var(--border);
}

h2 {
  font-size: 13px;
  font-weight: 600;
}

.body {
  overflow-y: auto;
}

.error {
  padding: 8px 12px;
  background: var(--bad-soft);
}
</style>
