<script setup lang="ts">
import { File, FilePlus2, FolderOpen, History, Import } from '@lucide/vue';
import { useFiles } from '../files/store';
import { useCommands } from '../commands/store';
import { useUi } from '../ui/store';
import { EXAMPLES } from './examples';
import ModelThumbnail from './ModelThumbnail.vue';

const files = useFiles();
const commands = useCommands();
const ui = useUi();
const when = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
</script>

<template>
  <main class="start">
    <div class="page">
      <section class="begin">
        <h1>Bracket</h1>
        <p class="muted lead">Finite-element analysis that tells you how wrong its answer can be.</p>
        <div class="actions">
          <button class="button primary" @click="commands.run('new')"><FilePlus2 />New model</button>
          <button class="button" @click="commands.run('open')"><FolderOpen />Open…</button>
          <button class="button" @click="commands.run('import')"><Import />Import DXF or mesh…</button>
        </div>
        <h2 class="caption">Recent</h2>
        <ul aria-label="Recent files">
          <li v-for="file in files.recent" :key="file.handle">
            <button class="recent" :title="file.folder" @click="ui.attempt(() => files.open(file.handle))">
              <File class="muted" />
              <span class="clip"
                >{{ file.name }}<span class="clip note">{{ file.folder }}</span></span
              >
            </button>
          </li>
        </ul>
        <p v-if="!files.recent.length" class="note">Models that you open or save are listed here.</p>
      </section>
      <section>
        <div
          v-for="recovery in files.recoveries"
          :key="recovery.id"
          class="recovery"
          role="group"
          aria-label="Unsaved model"
        >
          <History />
          <span class="clip spacer"
            ><strong>{{ recovery.name }}</strong> was not saved.
            <span class="muted">{{ when(recovery.time) }}</span></span
          >
          <button class="button" @click="ui.attempt(() => files.discard(recovery))">Discard</button>
          <button class="button primary" @click="ui.attempt(() => files.recover(recovery))">Recover</button>
        </div>
        <h2 class="caption">Examples</h2>
        <div class="gallery">
          <button
            v-for="{ name, caption, text, model } in EXAMPLES"
            :key="name"
            class="example"
            @click="ui.attempt(() => files.openContent(name, text))"
          >
            <ModelThumbnail :model />
            <strong>{{ model.title }}</strong>
            <span class="note">{{ caption }}</span>
          </button>
        </div>
      </section>
    </div>
  </main>
</template>

<style scoped>
.start {
  flex: 1;
  overflow-y: auto;
}

.page {
  display: grid;
  grid-template-columns: 270px minmax(0, 1fr);
  gap: 56px;
  max-width: 1240px;
  margin: 0 auto;
  padding: 48px 40px;
}

h1 {
  font-size: 30px;
  font-weight: 650;
  letter-spacing: -0.02em;
  line-height: 1;
}

.lead {
  margin-top: 12px;
  font-size: 14px;
}

.actions {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin: 22px 0 36px;
}

.actions .button {
  flex: 1;
  height: 34px;
}

h2 {
  margin-bottom: 10px;
}

.recent {
  display: flex;
  align-items: center;
  gap: 10px;
  width: calc(100% + 16px);
  margin: 0 -8px;
  padding: 5px 8px;
  border-radius: 6px;
}

.recent:hover {
  background: var(--hover);
}

.recent .note {
  display: block;
}

.recovery {
  display: flex;
  align-items: center;
  gap: 10px;
  margin-bottom: 20px;
  padding: 10px 10px 10px 14px;
  border-radius: 8px;
  background: var(--warn-soft);
}

.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(225px, 1fr));
  gap: 16px;
}

.example {
  display: flex;
  flex-direction: column;
  padding-bottom: 12px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 10px;
}

.example:hover {
  border-color: var(--accent);
  box-shadow: var(--shadow);
}

.example strong {
  padding: 10px 12px 1px;
}

.example .note {
  padding: 0 12px;
}

strong {
  font-weight: 600;
}
</style>
