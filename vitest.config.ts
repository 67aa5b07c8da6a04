import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyscript.ts';
import { base64 } from './scripts/base64.ts';

/** The everyday tests need no build. They cover the frozen files, the benchmarks, and all but the slowest unit tests. */
const QUICK = {
  include: [
    'test/{app,solver,compatibility}/**/*.test.ts',
    'test/verification/{benchmarks,papers,plate-papers}.test.ts',
  ],
  exclude: [
    'test/app/export/files.test.ts',
    'test/solver/corrections/{korn,pointwise}.test.ts',
    'test/solver/elements/**',
    'test/solver/mesh/economy.test.ts',
    'test/solver/methods/plane/deck.test.ts',
    'test/solver/reload.test.ts',
  ],
};

export default defineConfig(({ mode }) => ({
  plugins: [assemblyScript(), base64()],
  test: {
    ...(mode === 'quick' ? QUICK : { include: ['test/**/*.test.ts'] }),
    globalSetup: ['test/support/announce-skips.ts'],
    testTimeout: 180_000,
    isolate: false,
    maxWorkers: 2,
  },
}));
