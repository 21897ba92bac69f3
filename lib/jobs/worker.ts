import { parseCronItems, run } from 'graphile-worker';
import type { Database } from '@/lib/db/database';
import { jobGroups } from './groups';
import { QUEUE_LOGGER, WORKER_STOPPED } from './queue';
import { runGroup } from './run';

const DAY = 24 * 60 * 60 * 1_000;

export interface Worker {
  /** Settles when the worker has stopped. */
  finished: Promise<void>;
  /** A job under way ends after its present write, and goes back on the queue. */
  stop(): Promise<void>;
}

/** Works the queue and keeps the schedule. A scheduled run that was missed in the last day is made up. */
export async function startWorker(db: Database): Promise<Worker> {
  const groups = Object.entries(jobGroups());
  const stopping = new AbortController();
  const runner = await run({
    pgPool: db.pool,
    logger: QUEUE_LOGGER,
    concurrency: 2,
    noHandleSignals: true,
    taskList: Object.fromEntries(
      groups.map(([name, group]) => [name, () => runGroup(db, name, group, { signal: stopping.signal })]),
    ),
    parsedCronItems: parseCronItems(
      groups.flatMap(([task, { schedule }]) =>
        schedule
          ? [{ task, match: schedule, options: { backfillPeriod: DAY, jobKey: task, maxAttempts: 5 } }]
          : [],
      ),
    ),
  });
  return {
    finished: runner.promise,
    async stop() {
      stopping.abort(WORKER_STOPPED);
      await runner.stop();
    },
  };
}
