import type { ReactNode } from 'react';
import { OtherInstitutions } from '@/components/search/other-institutions';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function DirectPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  return <OtherInstitutions reader={await pageReader()} query={await queryOf(searchParams)} />;
}
