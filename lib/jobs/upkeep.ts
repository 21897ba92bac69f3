import { pruneAudit } from '@/lib/admin/audit';
import { pruneLoads } from '@/lib/admin/loads/loads';
import { pruneUsage } from '@/lib/admin/usage';
import type { Database } from '@/lib/db/database';
import { sql } from '@/lib/db/sql';
import { runDataMaps } from '@/lib/feeds/maps/run';
import { touchEndedGroups } from '@/lib/groups/upkeep';
import { OPERATOR } from '@/lib/security/viewer';
import { change } from '@/lib/site/change';

// The steps of the job groups that belong to no one feature.

const byJob = (summary: string) => ({ viewer: OPERATOR, source: 'job', summary });

export async function forgetExpired(db: Database): Promise<void> {
  for (const prune of [pruneUsage, pruneAudit, pruneLoads]) await prune(db);
  await db.run(sql`DELETE FROM credential WHERE expires_at < now()`);
}

/** An import maps only the records that it changed. This maps them all. */
export async function mirrorAllRecords(db: Database): Promise<void> {
  await change(db, byJob('Ran every data map'), (write) => runDataMaps(write, { isWhole: () => true }));
}

/** Drops what replaced text has left behind. An index in no known format is built afresh by the write that finds it. */
export async function rebuildSearchIndex(db: Database): Promise<void> {
  await change(db, byJob('Rebuilt the search index'), (write) =>
    write.prisma.searchState.updateMany({ data: { format: 0 } }),
  );
}

export async function hideEndedGroups(db: Database): Promise<void> {
  await change(db, byJob('Hid the groups that have ended'), touchEndedGroups);
}
