import type { ReactNode } from 'react';
import { About } from '@/components/about/about';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function AboutPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  return <About reader={await pageReader()} query={await queryOf(searchParams)} />;
}
