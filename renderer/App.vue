<script setup lang="ts">
import { TooltipProvider } from 'reka-ui';
import { watchEffect } from 'vue';
import { useFiles } from './document/files';
import { useDocument } from './document/store';
import { host, isConnected, isNative } from './host';
import FileDialog from './shell/FileDialog.vue';
import HelpDialog from './shell/HelpDialog.vue';
import { useShell } from './shell/store';
import TopBar from './shell/TopBar.vue';
import WindowMessages from './shell/WindowMessages.vue';
import WorkSpace from './shell/WorkSpace.vue';
import StartPage from './start/StartPage.vue';

const [doc, files, shell] = [useDocument(), useFiles(), useShell()];

void shell.attempt(async () => {
  shell.theme = (await host.preferences()).theme;
  await files.start();
});

watchEffect(() => (document.title = doc.isOpen ? `${doc.isUnsaved ? '• ' : ''}${doc.name} – Bracket` : 'Bracket'));

if (isNative) {
  watchEffect(() => void shell.attempt(() => host.setWindowState({ unsaved: doc.isUnsaved, theme: shell.theme })));
  host.on('closeRequested', () => shell.attempt(async () => (await files.close()) && host.closeWindow()));
} else {
  addEventListener('beforeunload', (event) => doc.isUnsaved && isConnected.value && event.preventDefault());
}

function onDrop({ dataTransfer }: DragEvent): void {
  const file = dataTransfer?.files.item(0);
  if (file) void shell.attempt(async () => files.openContent(file.name, new Uint8Array(await file.arrayBuffer())));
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
