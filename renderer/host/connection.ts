// The connection to the host process: Electron's port if there is one, and otherwise a WebSocket.
import { ref } from 'vue';
import { overBytes } from '../../app/protocol/codec';
import { ELECTRON_CHANNEL } from '../../app/protocol/host';
import { connect, type BytePort } from '../../app/protocol/rpc';

export const isConnected = ref(true);

function socketPort(): BytePort {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  socket.addEventListener('close', () => (isConnected.value = false));
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  return {
    async send(message) {
      await opened;
      // The browser logs an error for a message to a closing socket. The call fails anyway when the socket has closed.
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
    },
    receive: (listener) =>
      socket.addEventListener('message', ({ data }) => listener(new Uint8Array(data as ArrayBuffer))),
    onClose: (listener) => socket.addEventListener('close', listener),
  };
}

const electronPort = (window as { [ELECTRON_CHANNEL]?: BytePort })[ELECTRON_CHANNEL];

/** Whether the operating system draws the menus and the file dialogs, as it does under Electron. */
export const isNative = electronPort !== undefined;
export const host = connect(overBytes(electronPort ?? socketPort()));
