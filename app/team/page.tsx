import type { ReactNode } from 'react';
import { TeamPage } from '@/components/teams/team-page';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function Team({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const [reader, query] = [await pageReader(), await queryOf(searchParams)];
  return <TeamPage reader={reader} query={query} />;
}
