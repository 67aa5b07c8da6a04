<script setup lang="ts">
import { Camera, Eye, X } from '@lucide/vue';
import { drop } from '../../app/edit/names';
import { rename } from '../../app/edit/rename';
import EntryOwner from '../entries/EntryOwner.vue';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import FormSection from '../widgets/FormSection.vue';
import TextField from '../widgets/TextField.vue';
import { keepView, showView } from './views';

const doc = useDocument();
const ui = useUi();
</script>

<template>
  <FormSection title="Views for the report">
    <div v-for="(view, name) in doc.model.views" :key="name" class="view">
      <EntryOwner :owner="{ collection: 'views', name }"
        ><TextField
          :text="name"
          label="Name of the view"
          :commit="(text) => doc.edit('Rename', (model) => rename(model, 'views', name, text.trim()))"
      /></EntryOwner>
      <button class="icon-button" :aria-label="`Show ${name}`" title="Show" @click="ui.attempt(() => showView(view))">
        <Eye />
      </button>
      <button
        class="icon-button"
        :aria-label="`Remove ${name}`"
        title="Remove"
        @click="doc.edit('Remove view', (model) => drop(model.views, name))"
      >
        <X />
      </button>
    </div>
    <button class="button" @click="ui.attempt(keepView)"><Camera />Keep this view</button>
  </FormSection>
</template>

<style scoped>
.view {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  gap: 2px;
}
</style>
