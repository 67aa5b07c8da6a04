<script setup lang="ts">
import { MousePointerClick, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Item } from '../../app/sketch';
import { COLLECTION_OF, kindsFor, toggleTarget } from '../editing/actions';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import FormSection from '../widgets/FormSection.vue';

const props = defineProps<{ item: Item; on: string[]; whenEmpty?: string }>();
const doc = useDocument();
const selection = useSelection();
const ui = useUi();
const others = computed(() =>
  (selection.has(props.item) ? kindsFor(props.item) : [])
    .flatMap((kind) => Object.keys(doc.model[COLLECTION_OF[kind]]))
    .filter((name) => !props.on.includes(name)),
);

function itemNamed(name: string): Item | undefined {
  const kind = doc.inspection.drawing.kindOf(name);
  if (Object.hasOwn(doc.model.groups, name)) return { collection: 'groups', name };
  return kind && { collection: COLLECTION_OF[kind], name };
}

function addFromList({ target }: Event): void {
  const select = target as HTMLSelectElement;
  toggleTarget(props.item, select.value);
  select.value = '';
}

function togglePicking(): void {
  selection.isPicking = !selection.isPicking;
  ui.mode = 'model';
}
</script>

<template>
  <FormSection title="On">
    <ul v-if="on.length" class="targets">
      <li
        v-for="name in on"
        :key="name"
        class="badge"
        :class="{ bad: !itemNamed(name) }"
        @pointerenter="selection.hovered = itemNamed(name)"
        @pointerleave="selection.hovered = undefined"
      >
        <span class="clip">{{ name }}{{ itemNamed(name) ? '' : ' (deleted)' }}</span>
        <button :aria-label="`Remove ${name}`" @click="toggleTarget(item, name)"><X /></button>
      </li>
    </ul>
    <p v-else class="note">{{ whenEmpty ?? 'Nothing yet.' }}</p>
    <div class="adders">
      <button class="button" :aria-pressed="selection.isPicking" @click="togglePicking">
        <MousePointerClick />{{ selection.isPicking ? 'Done' : 'Pick' }}
      </button>
      <select class="input" aria-label="Add by name" @change="addFromList">
        <option value="" selected disabled>Add by name…</option>
        <option v-for="name in others" :key="name" :value="name">{{ name }}</option>
      </select>
    </div>
  </FormSection>
</template>

<style scoped>
.targets {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}

.badge {
  max-width: 100%;
  padding: 2px 4px 2px 8px;
  font-size: 12px;
}

.badge:not(.bad) {
  color: var(--text);
}

.badge button {
  display: flex;
}

.adders {
  display: flex;
  gap: 6px;
}
</style>
