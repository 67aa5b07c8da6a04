import type { WebContents } from 'electron';
import { overBytes } from '../../app/protocol/codec';
import { ELECTRON_CHANNEL } from '../../app/protocol/host';
import type { Port } from '../../app/protocol/rpc';

/**
 * The main process's end of the channel. It accepts messages only from the window's top frame, and only while that
 * frame shows Bracket's page.
 */
export function windowPort(contents: WebContents, pageUrl: string): Port {
  return overBytes({
    send(message) {
      if (!contents.isDestroyed()) contents.send(ELECTRON_CHANNEL, message);
    },
    receive(listener) {
      contents.ipc.on(ELECTRON_CHANNEL, ({ senderFrame }, message: Uint8Array<ArrayBuffer>) => {
        if (senderFrame && senderFrame.parent === null && senderFrame.url === pageUrl) listener(message);
      });
    },
  });
}
