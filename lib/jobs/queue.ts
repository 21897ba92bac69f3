import { Logger, runMigrations } from 'graphile-worker';
import type { Database } from '@/lib/db/database';

/** The queue's own reports of failures. */
export const QUEUE_LOGGER = new Logger(() => (level, message) => {
  if (['error', 'warning'].includes(level)) console.error(`jobs: ${message}`);
});

export async function installQueue(db: Database): Promise<void> {
  await runMigrations({ pgPool: db.pool, logger: QUEUE_LOGGER });
}
