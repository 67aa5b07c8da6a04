<script setup lang="ts">
import { Check } from '@lucide/vue';
import {
  MenubarContent,
  MenubarItem,
  MenubarMenu,
  MenubarPortal,
  MenubarRoot,
  MenubarSeparator,
  MenubarTrigger,
} from 'reka-ui';
import { useCommands } from '../commands/store';
import { shortcutText } from '../widgets/keys';

const commands = useCommands();
let chosen: string | undefined;

/** The command runs only after the menu has released the focus, so that a field or a dialog can take it. */
function onClosed(event: Event): void {
  if (chosen === undefined) return;
  event.preventDefault();
  (document.activeElement as HTMLElement | null)?.blur();
  commands.run(chosen);
  chosen = undefined;
}
</script>

<template>
  <MenubarRoot class="menu-bar">
    <MenubarMenu v-for="menu in commands.menus" :key="menu.label">
      <MenubarTrigger class="trigger">{{ menu.label }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="menu card" align="start" :side-offset="4" @close-auto-focus="onClosed">
          <template v-for="(item, index) in menu.items" :key="item?.id ?? index">
            <MenubarItem v-if="item" class="menu-item" :disabled="!item.enabled" @select="chosen = item.id">
              <Check :style="{ visibility: item.checked ? 'visible' : 'hidden' }" />
              <span class="spacer">{{ item.label }}</span>
              <span v-if="item.shortcut" class="muted">&emsp;{{ shortcutText(item.shortcut) }}</span>
            </MenubarItem>
            <MenubarSeparator v-else class="menu-separator" />
          </template>
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style scoped>
.menu-bar {
  display: flex;
}

.trigger {
  height: 28px;
  padding: 0 8px;
  border-radius: 6px;
}

.trigger:hover,
.trigger[data-state='open'] {
  background: var(--hover);
}
</style>
