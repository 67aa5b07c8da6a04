<script setup lang="ts">
import { TooltipProvider } from 'reka-ui';
import { computed, watchEffect } from 'vue';
import { extensionOf, IMPORT_EXTENSIONS } from '../app/import/kinds';
import { fileTooLarge } from '../app/problem/read';
import { LARGEST_FILE } from '../app/model/text';
import { useFiles } from './files/store';
import { useRejected } from './entries/rejected';
import { useDocument } from './document/store';
import PictureDialog from './export/PictureDialog.vue';
import { host, isConnected, isNative } from './host/connection';
import ImportDialog from './import/ImportDialog.vue';
import { useImport } from './import/store';
import FileDialog from './files/FileDialog.vue';
import HelpDialog from './shell/HelpDialog.vue';
import { useUi } from './ui/store';
import TopBar from './shell/TopBar.vue';
import WindowMessages from './shell/WindowMessages.vue';
import WorkSpace from './shell/WorkSpace.vue';
import StartPage from './start/StartPage.vue';

const doc = useDocument();
const files = useFiles();
const ui = useUi();
const importer = useImport();
const rejected = useRejected();
const hasWorkToLose = computed(() => doc.isUnsaved || rejected.all.length > 0);

void ui.attempt(async () => {
  ui.theme = (await host.preferences()).theme;
  await files.start();
});

watchEffect(() => (document.title = doc.isOpen ? `${doc.isUnsaved ? '• ' : ''}${doc.name} – Bracket` : 'Bracket'));

if (isNative) {
  watchEffect(() => void ui.attempt(() => host.setWindowState({ unsaved: hasWorkToLose.value, theme: ui.theme })));
  host.on('closeRequested', () =>
    ui.attempt(async () => {
      if (await files.close()) await host.closeWindow();
    }),
  );
} else {
  addEventListener('beforeunload', (event) => {
    if (hasWorkToLose.value && isConnected.value) event.preventDefault();
  });
}

function onDrop({ dataTransfer }: DragEvent): void {
  const file = dataTransfer?.files.item(0);
  if (!file) return;
  void ui.attempt(async () => {
    if (file.size > LARGEST_FILE) throw fileTooLarge();
    const open = IMPORT_EXTENSIONS.includes(extensionOf(file.name)) ? importer.begin : files.openContent;
    await open(file.name, new Uint8Array(await file.arrayBuffer()));
  });
}
</script>

<template>
  <TooltipProvider :delay-duration="350">
    <div class="window" @dragover.prevent @drop.prevent="onDrop">
      <TopBar />
      <WorkSpace v-if="doc.isOpen" />
      <StartPage v-else />
    </div>
    <FileDialog />
    <ImportDialog />
    <PictureDialog />
    <HelpDialog />
    <WindowMessages />
  </TooltipProvider>
</template>

<style scoped>
.window {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
