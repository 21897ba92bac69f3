import { existsSync } from 'node:fs';
import path from 'node:path';

// The headless shell has no user interface to draw, and opens a page in half the time.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** Chromium from TEST_CHROMIUM or the PATH, or else the build that an npm package carries. Nothing is downloaded. */
export async function findChromium(): Promise<string> {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const installed = [
    ...NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))),
    MAC_CHROME,
  ].find(existsSync);
  const chosen = process.env.TEST_CHROMIUM ?? installed;
  if (chosen && chosen !== 'packaged') return chosen;
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}
