import { contextBridge, ipcRenderer } from 'electron';
import { ELECTRON_CHANNEL } from '../../app/protocol/host';
import type { BytePort } from '../../app/protocol/rpc';

// The page receives only the messages. It has no access to the event object or to any other channel.
const port: BytePort = {
  send: (message) => ipcRenderer.send(ELECTRON_CHANNEL, message),
  receive: (listener) =>
    void ipcRenderer.on(ELECTRON_CHANNEL, (_event, message: Uint8Array<ArrayBuffer>) => listener(message)),
};

contextBridge.exposeInMainWorld(ELECTRON_CHANNEL, port);
