import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const OPTIONS = [
  '-O3',
  '--noAssert',
  '--enable',
  'simd,threads',
  '--importMemory',
  '--sharedMemory',
  '--noExportMemory',
  '--maximumMemory',
  '65535',
  '--runtime',
  'stub',
  '--initialMemory',
  '1',
  '--use',
  'abort=',
];

/** Compiles `name.as.ts?wasm` to WebAssembly in base64, so that the kernels are part of the bundle. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(`.as.ts${SUFFIX}`)) return null;
      const { main } = await import('assemblyscript/asc');
      let binary: Uint8Array | string = '';
      const { error, stderr } = await main([id.slice(0, -SUFFIX.length), '--outFile', 'kernel.wasm', ...OPTIONS], {
        writeFile: (_name, contents) => void (binary = contents),
      });
      if (error) throw new Error(`${error.message}\n${String(stderr)}`);
      return `export default '${Buffer.from(binary).toString('base64')}';`;
    },
  };
}
