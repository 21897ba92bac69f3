import type { ReactNode } from 'react';
import { SetPassword } from '@/components/account/sign-in';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function ResetPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  return <SetPassword reader={await pageReader()} query={await queryOf(searchParams)} />;
}
