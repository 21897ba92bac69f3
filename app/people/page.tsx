import type { ReactNode } from 'react';
import { PeopleDirectory } from '@/components/directory/people-directory';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function PeoplePage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  return <PeopleDirectory reader={await pageReader()} query={await queryOf(searchParams)} />;
}
