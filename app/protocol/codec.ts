// Encodes a message as bytes: the length of a JSON header, the header, and then the raw bytes of each typed array.
import type { BytePort, Port } from './rpc';

const ARRAY_TYPES = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;
type Path = (string | number)[];

interface Header {
  body: unknown;
  arrays: { path: Path; type: ArrayType; bytes: number }[];
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const views: Uint8Array[] = [];
  const arrays: Header['arrays'] = [];
  function strip(value: unknown, path: Path): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => value instanceof ARRAY_TYPES[name]);
    if (type && ArrayBuffer.isView(value)) {
      views.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      arrays.push({ path, type, bytes: value.byteLength });
      return null;
    }
    if (Array.isArray(value)) return value.map((item, index) => strip(item, [...path, index]));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, strip(item, [...path, key])]));
  }
  const header = new TextEncoder().encode(JSON.stringify({ body: strip(message, ['body']), arrays } satisfies Header));
  const bytes = new Uint8Array(views.reduce((sum, view) => sum + aligned(view.length), aligned(4 + header.length)));
  new DataView(bytes.buffer).setUint32(0, header.length);
  bytes.set(header, 4);
  let offset = aligned(4 + header.length);
  for (const view of views) {
    bytes.set(view, offset);
    offset += aligned(view.length);
  }
  return bytes;
}

export function decode(bytes: Uint8Array): unknown {
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, 4 + length))) as Header;
  let offset = aligned(4 + length);
  for (const { path, type, bytes: size } of header.arrays) {
    const array = new ARRAY_TYPES[type](new Uint8Array(bytes.subarray(offset, offset + size)).buffer);
    const owner = path
      .slice(0, -1)
      .reduce<object>((parent, key) => Object.getOwnPropertyDescriptor(parent, key)?.value, header);
    Object.defineProperty(owner, path[path.length - 1], { value: array });
    offset += aligned(size);
  }
  return header.body;
}

/**
 * Wraps a port that carries bytes as a port that carries messages. The Electron host and the browser host both use
 * this, so they deliver identical messages. Electron's own serialisation cannot copy a reactive object of Vue.
 */
export const overBytes = (port: BytePort): Port => ({
  ...port,
  send: (message) => port.send(encode(message)),
  receive: (listener) => port.receive((bytes) => listener(decode(bytes))),
});
