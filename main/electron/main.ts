import { app, BrowserWindow, dialog } from 'electron';
import { messageOf } from '../../app/errors';
import { handleRequests, registerScheme } from './scheme';
import { createWindow } from './window';

/** A packed program's arguments follow its own path; otherwise they follow Electron's and the package's. */
const startupPath = process.argv
  .slice(app.isPackaged ? 1 : 2)
  .find((argument) => argument.toLowerCase().endsWith('.bracket'));
const waitingPaths = startupPath ? [startupPath] : [];

registerScheme();
app.enableSandbox();

// macOS hands files over by this event, possibly before the program is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  if (app.isReady()) createWindow(path);
  else waitingPaths.push(path);
});
app.on('window-all-closed', () => app.quit());

app
  .whenReady()
  .then(() => {
    handleRequests();
    waitingPaths.forEach((path) => createWindow(path));
    if (!BrowserWindow.getAllWindows().length) createWindow();
  })
  .catch((error: unknown) => {
    dialog.showErrorBox('Bracket could not start', messageOf(error));
    app.exit(1);
  });
