import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { CollegiumError } from '@/lib/errors';
import type { Database } from './database';
import { LOCK } from './locks';
import { sql } from './sql';

/**
 * Applies the committed migrations and records them as Prisma's own tool would. That tool needs an engine
 * from outside the npm registry, which many networks forbid.
 */
export async function migrate(db: Database, folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  await db.transaction(async (tx) => {
    await tx.run(sql`SELECT pg_advisory_xact_lock(${LOCK.migration})`);
    await tx.run(sql`
      CREATE TABLE IF NOT EXISTS _prisma_migrations (
        id varchar(36) PRIMARY KEY,
        checksum varchar(64) NOT NULL,
        finished_at timestamptz,
        migration_name varchar(255) NOT NULL,
        logs text,
        rolled_back_at timestamptz,
        started_at timestamptz NOT NULL DEFAULT now(),
        applied_steps_count integer NOT NULL DEFAULT 0
      )`);
    const rows = await tx.rows<{ name: string }>(sql`SELECT migration_name AS name FROM _prisma_migrations`);
    const applied = rows.map(({ name }) => name);
    const unknown = applied.find((name) => !names.includes(name));
    if (unknown) {
      throw new CollegiumError(
        'unavailable',
        `This database was written by a newer Collegium (it has the migration ${unknown}). Upgrade Collegium to open it.`,
      );
    }
    for (const name of names.filter((name) => !applied.includes(name))) {
      const script = await readFile(path.join(folder, name, 'migration.sql'), 'utf8');
      await tx.client.query(script);
      await tx.run(sql`
        INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
        VALUES (${randomUUID()}, ${createHash('sha256').update(script).digest('hex')}, ${name}, now(), 1)`);
    }
  });
}
