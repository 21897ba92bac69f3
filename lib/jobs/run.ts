import type { Database } from '@/lib/db/database';
import { LOCK } from '@/lib/db/locks';
import { sql } from '@/lib/db/sql';
import { CollegiumError, messageOf } from '@/lib/errors';
import type { JobGroup } from './groups';

const KEPT_DAYS = 90;

export interface RunOptions {
  signal?: AbortSignal;
  onStep?: (step: string) => void;
}

/** Runs `work` while no other process runs the same group. A process that dies loses the lock with its connection. */
async function alone(db: Database, name: string, work: () => Promise<void>): Promise<void> {
  const client = await db.pool.connect();
  try {
    await client.query('SELECT pg_advisory_lock($1, hashtext($2))', [LOCK.jobGroup, name]);
    await work();
  } finally {
    client.release(true);
  }
}

/** Runs and logs each step. One that fails does not hold up the rest, and the failures are thrown at the end. */
export function runGroup(
  db: Database,
  name: string,
  group: JobGroup,
  { signal, onStep }: RunOptions = {},
): Promise<void> {
  return alone(db, name, async () => {
    await db.run(sql`DELETE FROM job_run WHERE started_at < now() - make_interval(days => ${KEPT_DAYS})`);
    await db.prisma.jobRun.updateMany({
      where: { jobGroup: name, finishedAt: null, error: null },
      data: { error: 'Its process ended before it finished.' },
    });
    const failures: string[] = [];
    for (const [step, run] of Object.entries(group.steps)) {
      signal?.throwIfAborted();
      onStep?.(step);
      const { id } = await db.prisma.jobRun.create({ data: { jobGroup: name, step } });
      const error = await run(db, signal).then(() => null, messageOf);
      await db.prisma.jobRun.update({ where: { id }, data: { finishedAt: new Date(), error } });
      if (error !== null) failures.push(`The step "${step}" of the job group "${name}" failed: ${error}`);
    }
    if (failures.length > 0) throw new CollegiumError('unavailable', failures.join('\n'));
  });
}
