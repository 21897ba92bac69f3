import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { serve } from '@/test/commands';

/** Serves the demo for the browser tests, as `npm start` does. TEST_SITE_URL names one that is running already. */
export default async function setup() {
  if (process.env.TEST_SITE_URL) return undefined;
  const folder = mkdtempSync(path.join(os.tmpdir(), 'collegium-e2e-'));
  const site = await serve({ COLLEGIUM_DATA: folder, COLLEGIUM_SPARQL_CONSOLE: 'everyone' }, ['--demo']);
  process.env.TEST_SITE_URL = site.url;
  process.env.TEST_SITE_OUTPUT = (await site.printed(/Sign in as admin.*\n/)).input;
  return async () => {
    await site.stop();
    rmSync(folder, { recursive: true });
  };
}
