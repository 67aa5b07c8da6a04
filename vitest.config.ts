import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyscript.ts';
import { base64 } from './scripts/base64.ts';

export default defineConfig({
  plugins: [assemblyScript(), base64()],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/announce-skips.ts'],
    testTimeout: 180_000,
    isolate: false,
    maxWorkers: 2,
  },
});
