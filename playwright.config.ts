import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/browser';

const [EDITING, CHANGING] = ['**/editing.spec.ts', '**/changing/*.spec.ts'];

export default defineConfig({
  testDir: 'e2e',
  // Tests that change the demo wait for those that count on it as it was loaded.
  projects: [
    { name: 'reading', testMatch: '**/*.spec.ts', testIgnore: [EDITING, CHANGING] },
    // These run one after another, so they start first.
    { name: 'editing', testMatch: EDITING, dependencies: ['reading'] },
    { name: 'changing', testMatch: CHANGING, dependencies: ['reading'] },
  ],
  globalSetup: './e2e/demo-site.ts',
  forbidOnly: true,
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    // Set by the global setup, before the workers read this file.
    baseURL: process.env.TEST_SITE_URL,
    actionTimeout: 15_000,
    launchOptions: {
      executablePath: await findChromium(),
      args: ['--disable-background-networking', '--disable-component-update'],
    },
  },
});
