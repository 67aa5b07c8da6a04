import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { overBytes } from '../../app/protocol/codec';
import type { BytePort } from '../../app/protocol/rpc';
import { readAsset } from '../services/assets';
import { startSession, type Platform } from '../services/session';

export interface BrowserHost {
  /** The window's address. Whoever knows it can use the program. */
  url: string;
  /**
   * An address that redirects to `url`, and works only once. It is given to the browser instead of `url`, because other
   * users of the machine can read the browser's command line.
   */
  ticketUrl: string;
  close(): void;
}

/** 192 random bits, which cannot be guessed. */
const SECRET_BYTES = 24;
/** Limits the memory that one message from the page can take. */
const MAX_MESSAGE_BYTES = 256 * 2 ** 20;
/** The WebSocket close code for a message that cannot be decoded. */
const INVALID_DATA = 1007;

const newSecret = (): string => randomBytes(SECRET_BYTES).toString('hex');

function matches(candidate: string, secret: string): boolean {
  const a = Buffer.from(candidate);
  const b = Buffer.from(secret);
  return a.length === b.length && timingSafeEqual(a, b);
}

function socketPort(socket: WebSocket): BytePort {
  return {
    send: (message) => socket.send(message, () => {}),
    receive: (listener) =>
      socket.on('message', (data) => {
        try {
          listener(data as Buffer<ArrayBuffer>);
        } catch {
          socket.close(INVALID_DATA);
        }
      }),
  };
}

/** Serves the renderer on the loopback address. `onWindows` is called with the number of connected windows. */
export async function startBrowserHost(
  rendererFolder: string,
  platform: Platform,
  onWindows: (count: number) => void = () => {},
): Promise<BrowserHost> {
  const token = newSecret();
  const ticket = newSecret();
  let ticketUsed = false;
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;

  /** Checking Host prevents DNS rebinding, and checking Origin keeps out the scripts of other sites. */
  function parse({ headers, url = '' }: IncomingMessage): { secret: string; path: string } {
    const [, secret = '', ...path] = url.split('?')[0].split('/');
    const isOwnOrigin = headers.host === host && (headers.origin ?? origin) === origin;
    return { secret: isOwnOrigin ? secret : '', path: path.join('/') };
  }

  server.on('request', async (request, response) => {
    const { secret, path } = parse(request);
    if (!ticketUsed && matches(secret, ticket)) {
      ticketUsed = true;
      return void response.writeHead(303, { Location: `/${token}/` }).end();
    }
    if (!matches(secret, token) || request.method !== 'GET') return void response.writeHead(403).end('Forbidden');
    const asset = await readAsset(rendererFolder, path);
    response.writeHead(asset ? 200 : 404, asset?.headers).end(asset?.body);
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, stream, head) => {
    const { secret, path } = parse(request);
    stream.on('error', () => stream.destroy());
    if (!matches(secret, token) || path !== 'socket' || request.headers.origin !== origin) {
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const endSession = startSession(overBytes(socketPort(socket)), platform);
      socket.on('error', () => socket.terminate());
      socket.on('close', () => {
        endSession();
        onWindows(sockets.clients.size);
      });
      onWindows(sockets.clients.size);
    });
  });

  return {
    url: `${origin}/${token}/`,
    ticketUrl: `${origin}/${ticket}/`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
