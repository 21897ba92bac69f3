import { Logger, runMigrations } from 'graphile-worker';
import type { Database, Queries } from '@/lib/db/database';
import { sql } from '@/lib/db/sql';

export type GroupName = 'nightly' | 'measures';

/** The queue's own reports of failures. */
export const QUEUE_LOGGER = new Logger(() => (level, message) => {
  if (['error', 'warning'].includes(level)) console.error(`jobs: ${message}`);
});

export async function installQueue(db: Database): Promise<void> {
  await runMigrations({ pgPool: db.pool, logger: QUEUE_LOGGER });
}

/** Asks for a job group to run once the transaction commits. Requests that are still waiting become one. */
export async function enqueue(db: Queries, group: GroupName): Promise<void> {
  await db.run(sql`SELECT graphile_worker.add_job(${group}, job_key => ${group}, max_attempts => 5)`);
}
