import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Database } from '@/lib/db/database';
import { migrate } from '@/lib/db/migrate';
import { DEFAULT_MAPS, installDefaultMaps } from '@/lib/feeds/maps/defaults';
import { installQueue } from '@/lib/jobs/queue';
import { installOntologyDefaults, ONTOLOGY_DEFAULTS } from '@/lib/ontology/defaults';
import { publishOntology } from '@/lib/ontology/publish';
import { INDEX_FORMAT } from '@/lib/search/index/upkeep';
import { OPERATOR } from '@/lib/security/viewer';
import { magnitudeFunction } from '@/lib/sparql/sql/facets';
import { change } from './change';

/** Brings a new or older database up to this release. `packageRoot` is the folder that holds `prisma`. */
export async function install(db: Database, packageRoot: string): Promise<void> {
  await migrate(db, path.join(packageRoot, 'prisma/migrations'));
  await installQueue(db);
  const defaultsHash = createHash('sha256')
    .update(JSON.stringify([ONTOLOGY_DEFAULTS, DEFAULT_MAPS, INDEX_FORMAT, magnitudeFunction().text]))
    .digest('hex');
  if (await db.prisma.siteState.count({ where: { defaultsHash } })) return;
  await change(
    db,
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
