import type { Visit } from '@/lib/accounts/signed-in';
import { currentConfiguration } from '@/lib/ontology/configuration';
import { PUBLIC } from '@/lib/security/viewer';
import { runtime } from './runtime';

/** For the interfaces of Profiles RNS that serve public data only, whoever asks. It needs nothing of Next.js. */
export async function publicReader(): Promise<Visit> {
  const { db, baseUrl } = runtime();
  return { db, viewer: PUBLIC, baseUrl, ...(await currentConfiguration(db)) };
}
