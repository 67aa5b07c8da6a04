import { dialog, type BrowserWindow } from 'electron';
import { join } from 'node:path';
import type { ChooseFile } from '../services/files';

export const nativeDialogs =
  (window: BrowserWindow): ChooseFile =>
  async ({ mode, title, filter, folder, name = '' }) => {
    const options = { title, filters: [filter], defaultPath: join(folder, name) };
    if (mode === 'open')
      return (await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] })).filePaths.at(0);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  };
