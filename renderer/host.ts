import { decode, encode } from '../app/protocol/codec';
import { ELECTRON_CHANNEL } from '../app/protocol/host';
import { connect, type Port } from '../app/protocol/rpc';
import { ref } from 'vue';

export const isConnected = ref(true);

function socketPort(): Port {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  socket.addEventListener('close', () => (isConnected.value = false));
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  return {
    send: (message) => void opened.then(() => socket.send(encode(message))),
    receive: (listener) =>
      socket.addEventListener('message', ({ data }) => listener(decode(new Uint8Array(data as ArrayBuffer)))),
    onClose: (listener) => socket.addEventListener('close', listener),
  };
}

const electronPort = (window as { [ELECTRON_CHANNEL]?: Port })[ELECTRON_CHANNEL];

/** Whether the system draws the menus and the dialogs. */
export const isNative = electronPort !== undefined;
export const host = connect(electronPort ?? socketPort());
