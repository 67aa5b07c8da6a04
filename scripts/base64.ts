import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

const SUFFIX = '?base64';
const PREFIX = '\0base64:';

/** Imports a package's file as a base64 string, so that fonts and WebAssembly are part of the bundle. */
export function base64(): Plugin {
  return {
    name: 'base64',
    enforce: 'pre',
    // Without the .js ending, Vite would treat the module as an asset.
    resolveId: (id) => (id.endsWith(SUFFIX) ? `${PREFIX}${id.slice(0, -SUFFIX.length)}.js` : null),
    async load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const path = createRequire(import.meta.url).resolve(id.slice(PREFIX.length, -'.js'.length));
      return `export default '${await readFile(path, 'base64')}';`;
    },
  };
}
