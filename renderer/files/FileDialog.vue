<script setup lang="ts">
import { ChevronRight, File, Folder } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import { messageOf } from '../../app/errors';
import type { FileDialog, FolderListing } from '../../app/protocol/host';
import { host } from '../host/connection';
import ModalDialog from '../widgets/ModalDialog.vue';

const dialog = shallowRef<FileDialog>();
const listing = shallowRef<FolderListing>();
const name = ref('');
const complaint = ref<string>();
const mustConfirm = ref(false);

async function showingErrors(work: () => Promise<unknown>): Promise<void> {
  complaint.value = undefined;
  await work().catch((error: unknown) => (complaint.value = messageOf(error)));
}

async function enter(folder: string, child?: string): Promise<void> {
  listing.value = await host.listFolder(folder, child);
  mustConfirm.value = false;
}

/** The typed text may be the name of a file, a folder to go into, or a whole path. */
async function accept(): Promise<void> {
  const folder = listing.value?.folder ?? '';
  if (!name.value.trim()) return;
  const isFolder = await enter(folder, name.value).then(
    () => true,
    () => false,
  );
  if (isFolder) {
    name.value = '';
    return;
  }
  mustConfirm.value = (await host.answerDialog({ folder, name: name.value, replace: mustConfirm.value })) === 'exists';
  if (!mustConfirm.value) dialog.value = undefined;
}

function dismiss(): void {
  dialog.value = undefined;
  void showingErrors(() => host.answerDialog(null));
}

function pick(entry: FolderListing['entries'][number]): void {
  if (entry.isFolder) void showingErrors(() => enter(listing.value?.folder ?? '', entry.name));
  else {
    name.value = entry.name;
    mustConfirm.value = false;
  }
}

host.on('dialog', async (asked) => {
  name.value = asked.name ?? '';
  listing.value = undefined;
  await showingErrors(() => enter(asked.folder));
  dialog.value = asked;
});
</script>

<template>
  <ModalDialog v-if="dialog" :title="dialog.title" :width="600" @dismiss="dismiss">
    <nav class="trail" aria-label="Folder">
      <template v-for="(step, index) in listing?.trail" :key="step.path">
        <ChevronRight v-if="index" class="muted" />
        <button @click="showingErrors(() => enter(step.path))">{{ step.name }}</button>
      </template>
    </nav>
    <ul class="entries">
      <li v-for="entry in listing?.entries" :key="entry.name">
        <button
          :aria-pressed="entry.name === name"
          @click="$event.detail < 2 && pick(entry)"
          @dblclick="entry.isFolder || entry.name !== name || showingErrors(accept)"
        >
          <component :is="entry.isFolder ? Folder : File" class="muted" /><span class="clip">{{ entry.name }}</span>
        </button>
      </li>
      <li v-if="!listing?.entries.length" class="empty">No folders or {{ dialog.filter.name }} here</li>
    </ul>
    <label class="input">
      <input
        v-model="name"
        aria-label="File name"
        placeholder="A name, or a whole path"
        spellcheck="false"
        data-autofocus
        @input="mustConfirm = false"
        @focus="($event.target as HTMLInputElement).select()"
        @keydown.enter.prevent="showingErrors(accept)"
      />
    </label>
    <p v-if="complaint || mustConfirm" class="note bad" role="alert">
      {{ complaint ?? 'A file of that name exists. Replace it?' }}
    </p>
    <template #buttons>
      <button class="button" @click="dismiss">Cancel</button>
      <button class="button primary" :disabled="!name.trim()" @click="showingErrors(accept)">
        {{ dialog.mode === 'open' ? 'Open' : mustConfirm ? 'Replace' : 'Save' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.trail {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
}

.trail button {
  padding: 2px 6px;
  border-radius: 5px;
}

.entries {
  height: 280px;
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: 6px;
}

.entries button {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: 26px;
  padding: 0 8px;
  border-radius: 5px;
}

.trail button:hover,
.entries button:hover {
  background: var(--hover);
}

.entries button[aria-pressed='true'] {
  background: var(--accent-soft);
}

.input {
  flex: none;
}
</style>
