import type { MenuItemConstructorOptions } from 'electron';
import type { Menu, MenuItem } from '../../app/protocol/host';

function itemTemplate(item: MenuItem | null, run: (id: string) => void): MenuItemConstructorOptions {
  if (!item) return { type: 'separator' };
  const { id, label, shortcut, enabled, checked } = item;
  return {
    label: label.replaceAll('&', '&&'),
    enabled,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles the keys. macOS would take a bare letter from a text field, so it is shown only those with Cmd.
    ...(shortcut &&
      (process.platform !== 'darwin' || shortcut.startsWith('Mod+')) && {
        accelerator: shortcut.replace('Mod', 'CmdOrCtrl'),
        registerAccelerator: false,
      }),
    click: () => run(id),
  };
}

/** The page's menus in Electron's form, with what each system expects beside them. */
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
