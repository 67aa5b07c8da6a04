import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyscript.ts';

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/announce-skips.ts'],
    testTimeout: 180_000,
    isolate: false,
    maxWorkers: 2,
  },
});
