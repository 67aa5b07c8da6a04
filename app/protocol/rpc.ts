import { fromFailure, toFailure, type Failure } from '../errors';
import type { Emit, Host, HostCalls } from './host';

/** A two-way channel. */
export interface Port<Message = unknown> {
  send(message: Message): void;
  receive(listener: (message: Message) => void): void;
  /** This is absent if the other end cannot disconnect by itself. */
  onClose?(listener: () => void): void;
}

export type BytePort = Port<Uint8Array<ArrayBuffer>>;

interface Call {
  id: number;
  call: string;
  args: unknown[];
}

type Reply = { id: number; value?: unknown; failure?: Failure } | { event: string; payload: unknown };

function isCall(message: unknown): message is Call {
  const { id, call, args } = (message ?? {}) as Partial<Call>;
  return typeof id === 'number' && typeof call === 'string' && Array.isArray(args);
}

export const emitterOn =
  (port: Port): Emit =>
  (event, payload) =>
    port.send({ event, payload } satisfies Reply);

/** Answers the page's calls. This is the host's end of the channel. */
export function serve(port: Port, calls: HostCalls): void {
  async function answer({ id, call, args }: Call): Promise<Reply> {
    try {
      if (!Object.hasOwn(calls, call)) throw new Error(`The host has no call "${call}".`);
      return { id, value: await (calls[call as keyof HostCalls] as (...args: unknown[]) => Promise<unknown>)(...args) };
    } catch (error) {
      return { id, failure: toFailure(error) };
    }
  }
  port.receive((message) => {
    if (isCall(message)) void answer(message).then((reply) => port.send(reply));
  });
}

/** Gives the page a `Host` whose calls go over the port. */
export function connect(port: Port): Host {
  const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  const listeners = new Set<{ event: string; listener(payload: unknown): void }>();
  let lastId = 0;
  let closed = false;
  const gone = (): Error => new Error('The window has lost its connection to Bracket; start Bracket again.');

  port.receive((message) => {
    const reply = message as Reply;
    if ('event' in reply) {
      for (const { event, listener } of listeners) if (event === reply.event) listener(reply.payload);
    } else {
      if (reply.failure) pending.get(reply.id)?.reject(fromFailure(reply.failure));
      else pending.get(reply.id)?.resolve(reply.value);
      pending.delete(reply.id);
    }
  });
  port.onClose?.(() => {
    closed = true;
    for (const { reject } of pending.values()) reject(gone());
    pending.clear();
  });

  function on(event: string, listener: (payload: unknown) => void): () => void {
    const entry = { event, listener };
    listeners.add(entry);
    return () => {
      listeners.delete(entry);
    };
  }
  const caller =
    (call: string) =>
    (...args: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        if (closed) throw gone();
        pending.set(++lastId, { resolve, reject });
        // JSON would turn an omitted argument into null.
        port.send({
          id: lastId,
          call,
          args: args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1),
        } satisfies Call);
      });
  return new Proxy({} as Host, {
    get: (_, name) => (name === 'on' ? on : name === 'then' ? undefined : caller(String(name))),
  });
}
