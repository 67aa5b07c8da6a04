import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { Menu } from '../../app/protocol/host';
import { useSelection } from '../document/selection';
import { host, isNative } from '../host/connection';
import { useResultPointer } from '../results/pointer';
import { useTool } from '../sketch/store';
import { commandMenus, type Command } from './menus';
import { isTyping, shortcutOf } from '../widgets/keys';
import { useUi } from '../ui/store';

/** The shortcuts of these commands also work in a text field. The field's text is committed first. */
const COMMANDS_WHILE_TYPING = [
  'new',
  'open',
  'save',
  'saveAs',
  'solve',
  'cancel',
  'help',
  'mode.model',
  'mode.mesh',
  'mode.results',
];

export const useCommands = defineStore('commands', () => {
  const ui = useUi();
  const tool = useTool();
  const selection = useSelection();
  const menus = computed(commandMenus);
  const all = computed(() => menus.value.flatMap(({ items }) => items).filter((item) => item !== null));
  const get = (id: string): Command | undefined => all.value.find((command) => command.id === id);

  function run(id: string): void {
    const { activeElement } = document;
    if (activeElement instanceof HTMLInputElement || activeElement instanceof HTMLTextAreaElement) activeElement.blur();
    const command = get(id);
    if (command?.enabled) void ui.attempt(command.run);
  }

  function onEscape(): void {
    if (ui.toast) ui.toast = undefined;
    else if (useResultPointer().isCutting) useResultPointer().isCutting = false;
    else if (selection.isPicking) selection.isPicking = false;
    else if (!tool.escape()) selection.set([]);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || document.querySelector('[role=dialog], [role=menu]')) return;
    const shortcut = shortcutOf(event);
    const command = all.value.find((each) => each.shortcut === shortcut || each.aliases?.includes(shortcut));
    // A field whose text is unchanged has nothing to undo, so undo and redo go to the model instead.
    const isUndoInUnchangedField =
      event.target instanceof HTMLInputElement &&
      event.target.dataset.pending === 'false' &&
      ['undo', 'redo'].includes(command?.id ?? '');
    if (isTyping(event) && !isUndoInUnchangedField && !COMMANDS_WHILE_TYPING.includes(command?.id ?? '')) return;
    if (command) {
      event.preventDefault();
      run(command.id);
    } else if (shortcut === 'Escape') {
      onEscape();
    } else if (shortcut === 'Enter' && !(event.target instanceof HTMLButtonElement)) {
      selection.isPicking = false;
      tool.finish();
    }
  }

  addEventListener('keydown', onKey);
  host.on('command', run);
  if (isNative) {
    // The menus are watched as JSON text. The text leaves out their functions, so the native menus are rebuilt only
    // when their content changes.
    watch(
      () => JSON.stringify(menus.value),
      (text) => ui.attempt(() => host.setMenus(JSON.parse(text) as Menu[])),
      { immediate: true },
    );
  }

  return { menus, get, run };
});
