import type { ReactNode } from 'react';
import { ConflictsPage } from '@/components/conflicts/conflicts-page';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function Conflicts({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [reader, query] = [await pageReader(), await queryOf(searchParams)];
  return <ConflictsPage reader={reader} query={query} />;
}
