import type { Queries } from '@/lib/db/database';
import type { SiteReader } from '@/lib/documents/reader';

const MOST_KEPT = 200;

const stores = new WeakMap<Queries, { revision: number; results: Map<string, Promise<unknown>> }>();

/**
 * Keeps a costly result in this process until the graph next changes. Each request has read the graph's revision
 * from the database, so nothing hidden outlives its hiding. Viewers who hold personal groups share nothing.
 */
export function rememberUntilChanged<Result>(
  reader: SiteReader,
  name: string,
  compute: () => Promise<Result>,
): Promise<Result> {
  const { db, viewer, graphRevision } = reader;
  if (viewer.groups.length > 0) return compute();
  let store = stores.get(db);
  if (store?.revision !== graphRevision || store.results.size >= MOST_KEPT) {
    store = { revision: graphRevision, results: new Map() };
    stores.set(db, store);
  }
  const { results } = store;
  const key = `${viewer.level} ${name}`;
  const result = (results.get(key) as Promise<Result> | undefined) ?? compute();
  results.set(key, result);
  result.catch(() => results.delete(key));
  return result;
}
