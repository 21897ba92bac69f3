import { readFileSync } from 'node:fs';
import path from 'node:path';

/** The folder of the installed package. The command line is bundled into its `dist` folder. */
export const packageRoot = path.resolve(import.meta.dirname, '..');

export const { version } = JSON.parse(readFileSync(path.join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};
