import { BrowserWindow } from 'electron';
import { PRELOAD_ENTRY } from '../paths';
import { startSession } from '../services/session';
import { nativeDialogs } from './dialogs';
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
  const session = startSession(windowPort(webContents, PAGE_URL), {
    spawn: utilitySolver,
    chooseFile: nativeDialogs(window),
    startupPath,
  });
  window.on('closed', () => session.close());
  void window.loadURL(PAGE_URL);
}
