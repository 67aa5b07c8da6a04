import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/**
 * The page may load only its own files, and connect only to its own host. Inline styles are allowed; inline scripts are
 * not.
 */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface Asset {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built renderer, by its path in a URL. */
export async function readAsset(folder: string, path: string): Promise<Asset | undefined> {
  const name = path || 'index.html';
  const type = TYPES[extname(name)];
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return body && { body: new Uint8Array(body), headers };
}
