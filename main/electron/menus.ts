import type { MenuItemConstructorOptions } from 'electron';
import type { Menu, MenuItem } from '../../app/protocol/host';

function itemTemplate(item: MenuItem | null, run: (id: string) => void): MenuItemConstructorOptions {
  if (!item) return { type: 'separator' };
  const { id, label, shortcut, enabled, checked } = item;
  const template: MenuItemConstructorOptions = { label: label.replaceAll('&', '&&'), enabled, click: () => run(id) };
  if (checked !== undefined) {
    template.type = 'checkbox';
    template.checked = checked;
  }
  // The page handles the keys, and the menu only shows them. On macOS the menu would take a plain letter away from a
  // text field, so there it gets only the shortcuts that use Cmd.
  if (shortcut && (process.platform !== 'darwin' || shortcut.startsWith('Mod+'))) {
    template.accelerator = shortcut.replace('Mod', 'CmdOrCtrl');
    template.registerAccelerator = false;
  }
  return template;
}

/** The page's menus in Electron's form, with the standard items that each operating system expects. */
export function menuTemplate(menus: Menu[], run: (id: string) => void): MenuItemConstructorOptions[] {
  const isMac = process.platform === 'darwin';
  const extras: Record<string, MenuItemConstructorOptions[]> = {
    File: [{ type: 'separator' }, { role: isMac ? 'close' : 'quit' }],
    Edit: [{ type: 'separator' }, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }],
    View: [{ type: 'separator' }, { role: 'togglefullscreen' }],
  };
  const template = menus.map(({ label, items }) => ({
    label,
    submenu: [...items.map((item) => itemTemplate(item, run)), ...(extras[label] ?? [])],
  }));
  return isMac ? [{ role: 'appMenu' }, ...template] : template;
}
