import { app, BrowserWindow, dialog, Menu } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../app/errors';
import { handleRequests, registerScheme } from './scheme';
import { createWindow } from './window';

/**
 * The user's arguments start at index 1 in a packaged program. Otherwise they start at index 2, after the paths of
 * Electron and of the package.
 */
const startupPath = process.argv
  .slice(app.isPackaged ? 1 : 2)
  .find((argument) => argument.toLowerCase().endsWith('.bracket'));
// A Linux desktop may pass a file as a URL.
const waitingPaths = startupPath
  ? [startupPath.startsWith('file:') ? fileURLToPath(startupPath) : resolve(startupPath)]
  : [];

registerScheme();
app.enableSandbox();
// The default menu could reload the page or open its developer tools.
Menu.setApplicationMenu(null);

// macOS passes files through this event, possibly before the program is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  if (app.isReady()) createWindow(path);
  else waitingPaths.push(path);
});
app.on('window-all-closed', () => app.quit());

app
  .whenReady()
  .then(() => {
    // File dialogs start in the working folder, which would otherwise be the folder where the program is installed.
    if (app.isPackaged) process.chdir(app.getPath('home'));
    handleRequests();
    waitingPaths.forEach((path) => createWindow(path));
    if (!BrowserWindow.getAllWindows().length) createWindow();
  })
  .catch((error: unknown) => {
    dialog.showErrorBox('Bracket could not start', messageOf(error));
    app.exit(1);
  });
