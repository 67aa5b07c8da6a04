import { BrowserWindow, dialog } from 'electron';
import { PRELOAD_ENTRY, stateFolder } from '../paths';
import { startSession } from '../services/session';
import { nativeWindow } from './native-window';
import { windowPort } from './port';
import { PAGE_URL } from './scheme';
import { utilitySolver } from './solver';

export function createWindow(startupPath?: string): void {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Bracket',
    webPreferences: {
      preload: PRELOAD_ENTRY,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    dialog.showErrorBox(
      'The window has stopped',
      `Start Bracket again, and it will offer any unsaved model (${reason}).`,
    );
    window.destroy();
  });
  const endSession = startSession(windowPort(webContents, PAGE_URL), {
    spawn: utilitySolver,
    stateFolder: stateFolder(),
    startupPath,
    native: (emit) => nativeWindow(window, emit),
  });
  window.on('closed', endSession);
  void window.loadURL(PAGE_URL);
}
