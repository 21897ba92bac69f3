import type { Queries } from '@/lib/db/database';
import type { SiteReader } from '@/lib/documents/reader';
import { currentConfiguration } from '@/lib/ontology/configuration';
import { OPERATOR } from '@/lib/security/viewer';
import { baseUrlOf } from './identity';

/** For a command, which has no request to tell it who is asking or where the site is. */
export async function commandReader(db: Queries): Promise<SiteReader> {
  const configuration = await currentConfiguration(db);
  return { db, viewer: OPERATOR, baseUrl: baseUrlOf(configuration), ...configuration };
}
