import type { ReactNode } from 'react';
import { DisplayPage } from '@/components/display-page';
import { NotFound } from '@/components/frame/not-found';
import { findPage } from '@/lib/documents/page';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

interface Props {
  params: Promise<{ path?: string[] }>;
  searchParams: SearchParams;
}

export default async function Display({ params, searchParams }: Props): Promise<ReactNode> {
  const { path = [] } = await params;
  const page = await findPage(await pageReader(), path.map(decodeURIComponent), await queryOf(searchParams));
  return page ? <DisplayPage page={page} /> : <NotFound />;
}
