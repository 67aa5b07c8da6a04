import { Menu, nativeTheme, type BrowserWindow } from 'electron';
import type { Emit } from '../../app/protocol/host';
import type { NativeWindow } from '../services/session';
import { nativeDialogs } from './dialogs';
import { menuTemplate } from './menus';

export function nativeWindow(window: BrowserWindow, emit: Emit): NativeWindow {
  let menu: Menu | undefined;
  let mustConfirmClose = false;
  const showMenu = (): void => {
    if (!menu) return;
    if (process.platform !== 'darwin') window.setMenu(menu);
    else if (window.isFocused()) Menu.setApplicationMenu(menu);
  };
  window.on('focus', () => process.platform === 'darwin' && showMenu());
  window.on('close', (event) => {
    if (!mustConfirmClose) return;
    event.preventDefault();
    emit('closeRequested', null);
  });
  return {
    chooseFile: nativeDialogs(window),
    setMenus(menus) {
      menu = Menu.buildFromTemplate(menuTemplate(menus, (id) => emit('command', id)));
      showMenu();
    },
    setState({ unsaved, theme }) {
      mustConfirmClose = unsaved;
      nativeTheme.themeSource = theme;
      if (process.platform === 'darwin') window.setDocumentEdited(unsaved);
    },
    close() {
      mustConfirmClose = false;
      window.close();
    },
  };
}
