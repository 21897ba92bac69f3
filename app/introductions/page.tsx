import type { ReactNode } from 'react';
import { Introductions } from '@/components/network/introductions';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function IntroductionsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  return <Introductions reader={await pageReader()} query={await queryOf(searchParams)} />;
}
