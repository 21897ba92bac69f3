import { existsSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../../shared');

/** For `describe.skipIf`. CI never skips: there, a missing folder fails the tests that need it. */
export const sharedDataMissing = !existsSync(root) && !process.env.CI;

export const sharedPath = (...parts: string[]) => path.join(root, ...parts);
