import { contextBridge, ipcRenderer } from 'electron';
import { ELECTRON_CHANNEL } from '../../app/protocol/host';
import type { BytePort } from '../../app/protocol/rpc';

// The page gets messages and nothing else: no event object, no other channel.
const port: BytePort = {
  send: (message) => ipcRenderer.send(ELECTRON_CHANNEL, message),
  receive: (listener) =>
    void ipcRenderer.on(ELECTRON_CHANNEL, (_event, message: Uint8Array<ArrayBuffer>) => listener(message)),
};

contextBridge.exposeInMainWorld(ELECTRON_CHANNEL, port);
