<script setup lang="ts">
import { FileText, FolderOpen, Moon, Play, Redo2, Save, Square, Sun, Undo2 } from '@lucide/vue';
import { useDocument } from '../document/store';
import { isNative } from '../host/connection';
import logo from '../logo.svg';
import { useSolver } from '../jobs/store';
import HintTip from '../widgets/HintTip.vue';
import { useCommands } from '../commands/store';
import MenuBar from './MenuBar.vue';
import { useUi } from '../ui/store';

const commands = useCommands();
const doc = useDocument();
const ui = useUi();
const solver = useSolver();
const BUTTONS = { open: FolderOpen, save: Save, undo: Undo2, redo: Redo2 };
const MODES = ['mode.model', 'mode.mesh', 'mode.results'];
</script>

<template>
  <header class="top-bar">
    <div class="side">
      <img :src="logo" alt="" width="22" height="22" />
      <MenuBar v-if="!isNative" />
      <div v-if="doc.isOpen" class="buttons">
        <HintTip
          v-for="(icon, id) in BUTTONS"
          :key="id"
          :text="commands.get(id)?.label ?? ''"
          :shortcut="commands.get(id)?.shortcut"
        >
          <button
            class="icon-button"
            :aria-label="commands.get(id)?.label"
            :disabled="!commands.get(id)?.enabled"
            @click="commands.run(id)"
          >
            <component :is="icon" />
          </button>
        </HintTip>
      </div>
    </div>
    <div v-if="doc.isOpen" class="modes" role="group" aria-label="View">
      <button
        v-for="id in MODES"
        :key="id"
        :aria-pressed="commands.get(id)?.checked"
        :disabled="!commands.get(id)?.enabled"
        @click="commands.run(id)"
      >
        {{ commands.get(id)?.label }}
      </button>
    </div>
    <div class="side end">
      <span v-if="doc.isOpen" class="clip muted name" data-testid="document-name"
        >{{ doc.name }}{{ doc.isUnsaved ? ' •' : '' }}</span
      >
      <HintTip :text="ui.isDark ? 'Light theme' : 'Dark theme'">
        <button
          class="icon-button"
          aria-label="Switch theme"
          @click="commands.run(ui.isDark ? 'theme.light' : 'theme.dark')"
        >
          <component :is="ui.isDark ? Sun : Moon" />
        </button>
      </HintTip>
      <button v-if="solver.solved" class="button" @click="commands.run('export.pdf')"><FileText />Report</button>
      <button v-if="solver.isSolving" class="button solve" @click="commands.run('cancel')"><Square />Cancel</button>
      <button v-else-if="doc.isOpen" class="button primary solve" title="F5" @click="commands.run('solve')">
        <Play />Solve
      </button>
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 12px;
  height: 42px;
  padding: 0 10px;
  border-bottom: 1px solid var(--border);
  background: var(--bar);
}

.side {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 8px;
}

.end {
  justify-content: flex-end;
  min-width: 0;
}

.buttons {
  display: flex;
  padding-left: 8px;
  border-left: 1px solid var(--border);
}

.modes {
  display: flex;
  padding: 2px;
  border-radius: 8px;
  background: var(--hover);
}

.modes button {
  height: 26px;
  padding: 0 14px;
  border-radius: 6px;
  color: var(--muted);
  font-weight: 500;
}

.modes [aria-pressed='true'] {
  background: var(--panel);
  box-shadow: 0 1px 2px rgb(0 0 0 / 14%);
  color: var(--text);
}

.solve {
  width: 92px;
}
</style>
