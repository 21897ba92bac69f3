import type { ReactNode } from 'react';
import { NotFound } from '@/components/frame/not-found';
import { ReusePage } from '@/components/reuse/reuse-page';
import { embedChoiceOf } from '@/lib/reuse/embed';
import { findPaperSource } from '@/lib/reuse/source';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function Reuse({
  params,
  searchParams,
}: {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [reader, query] = [await pageReader(), await queryOf(searchParams)];
  const source = await findPaperSource(reader, (await params).id);
  return source ? (
    <ReusePage baseUrl={reader.baseUrl} source={source} choice={embedChoiceOf(query)} />
  ) : (
    <NotFound />
  );
}
