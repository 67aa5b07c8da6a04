import { defineConfig } from '@playwright/test';
import { findChromium } from './main/browser/window';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/announce-skips.ts',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 1,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    launchOptions: { executablePath: findChromium(), args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] },
  },
});
