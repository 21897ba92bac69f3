import type { ReactNode } from 'react';
import { GroupDirectory } from '@/components/groups/directory';
import { positiveParam, queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function Groups({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  return (
    <GroupDirectory
      reader={await pageReader()}
      page={positiveParam(await queryOf(searchParams), 'page') ?? 1}
    />
  );
}
