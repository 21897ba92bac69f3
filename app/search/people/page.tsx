import type { ReactNode } from 'react';
import { FindPage } from '@/components/search/find-page';
import { readCriteria } from '@/lib/search/criteria';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function FindPeople({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const reader = await pageReader();
  return (
    <FindPage reader={reader} criteria={await readCriteria(reader, await queryOf(searchParams), 'people')} />
  );
}
