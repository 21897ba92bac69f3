import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/browser';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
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
