import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['{lib,cli,components,bench,e2e}/**/*.test.ts'],
    globalSetup: 'test/global-setup.ts',
    setupFiles: 'test/loopback-only.mjs',
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
