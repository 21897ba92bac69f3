import { headers } from 'next/headers';
import { cache } from 'react';
import type { SiteReader } from '@/lib/documents/reader';
import { currentConfiguration } from '@/lib/ontology/configuration';
import { anonymousReader, PUBLIC, type Viewer } from '@/lib/security/viewer';
import { runtime } from './runtime';

async function readerFor(viewer: Viewer): Promise<SiteReader> {
  const { db, baseUrl } = runtime();
  return { db, viewer, baseUrl, ...(await currentConfiguration(db)) };
}

/** For pages, and for the files that a page offers its reader. One serves the whole request. */
export const pageReader: () => Promise<SiteReader> = cache(async () =>
  readerFor(anonymousReader((await headers()).get('user-agent'))),
);

/** For programs. Without credentials they get what a crawler gets. */
export function apiReader(): Promise<SiteReader> {
  return readerFor(PUBLIC);
}
