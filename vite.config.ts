import vue from '@vitejs/plugin-vue';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { assemblyScript } from './scripts/assemblyscript.ts';
import { base64 } from './scripts/base64.ts';

/** What is bundled keeps its notices. */
const LICENCES = { fileName: 'licences.md' };

const fontLicence: Plugin = {
  name: 'font-licence',
  generateBundle() {
    const source = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/LICENSE'));
    this.emitFile({ type: 'asset', fileName: 'licence-dejavu.txt', source });
  },
};

/** Everything is bundled, so the built program needs no node_modules. */
function forNode(
  input: Record<string, string>,
  format: 'es' | 'cjs',
  emptyOutDir: boolean,
  outDir = 'dist',
): UserConfig {
  const entryFileNames = format === 'es' ? '[name].js' : '[name].cjs';
  return {
    plugins: [assemblyScript(), base64(), fontLicence],
    ssr: { noExternal: true },
    resolve: { mainFields: ['module', 'main'] },
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      emptyOutDir,
      license: emptyOutDir && LICENCES,
      rolldownOptions: {
        input,
        external: ['electron', 'bufferutil', 'utf-8-validate'],
        output: { format, entryFileNames, chunkFileNames: 'chunk-[name]-[hash].js' },
      },
    },
  };
}

const TARGETS: Record<string, UserConfig> = {
  node: forNode(
    {
      bracket: 'main/cli/main.ts',
      library: 'main/library/index.ts',
      electron: 'main/electron/main.ts',
      solver: 'solver/process.ts',
    },
    'es',
    true,
  ),
  // A sandboxed preload must be one CommonJS file.
  preload: forNode({ preload: 'main/electron/preload.ts' }, 'cjs', false),
  bench: forNode({ run: 'test/bench/run.ts', cases: 'test/bench/cases.ts' }, 'es', true, 'test-results/bench'),
  renderer: {
    root: 'renderer',
    base: './',
    plugins: [vue()],
    build: {
      outDir: '../dist/renderer',
      emptyOutDir: true,
      license: LICENCES,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
    },
  },
};

export default defineConfig(({ mode }) => ({ logLevel: 'warn', ...TARGETS[mode] }));
