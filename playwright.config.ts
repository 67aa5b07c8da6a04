import { defineConfig } from '@playwright/test';
import { findChromium } from './main/browser/window';

// WebGL runs in software so that no GPU is needed. The page itself is composed faster without going through it.
const SOFTWARE_DRAWING = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/announce-skips.ts',
  // The tests wait for states, and never for a time. These limits only end a test that hangs.
  timeout: 180_000,
  expect: { timeout: 90_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 60_000,
    launchOptions: { executablePath: findChromium(), args: SOFTWARE_DRAWING },
  },
});
