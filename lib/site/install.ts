import { createHash } from 'node:crypto';
import type { Database, Transaction } from '@/lib/db/database';
import { migrate, migrationsOf } from '@/lib/db/migrate';
import { DEFAULT_MAPS, installDefaultMaps } from '@/lib/feeds/maps/defaults';
import { installQueue } from '@/lib/jobs/queue';
import { installOntologyDefaults, ONTOLOGY_DEFAULTS } from '@/lib/ontology/defaults';
import { publishOntology } from '@/lib/ontology/publish';
import { INDEX_FORMAT } from '@/lib/search/index/upkeep';
import { OPERATOR } from '@/lib/security/viewer';
import { magnitudeFunction } from '@/lib/sparql/sql/facets';
import { changeWithin } from './change';

/** Brings a new or older database up to this release. `packageRoot` is the folder that holds `prisma`. */
export async function install(db: Database, packageRoot: string): Promise<void> {
  await migrate(db, migrationsOf(packageRoot));
  await installQueue(db);
  await db.transaction(installDefaults);
}

/** Replaces the shipped configuration, if this release's differs from what is stored. */
export async function installDefaults(tx: Transaction): Promise<void> {
  const defaultsHash = createHash('sha256')
    .update(JSON.stringify([ONTOLOGY_DEFAULTS, DEFAULT_MAPS, INDEX_FORMAT, magnitudeFunction().text]))
    .digest('hex');
  if (await tx.prisma.siteState.count({ where: { defaultsHash } })) return;
  await changeWithin(
    tx,
    { viewer: OPERATOR, source: 'install', summary: 'Installed the default configuration' },
    async (write) => {
      await installOntologyDefaults(write);
      await installDefaultMaps(write);
      await publishOntology(write);
      await write.run(magnitudeFunction());
      await write.prisma.siteState.updateMany({ data: { defaultsHash } });
    },
  );
}
