import type { ReactNode } from 'react';
import { EditPage } from '@/components/edit/edit-page';
import { queryOf, type SearchParams } from '@/lib/web/query';
import { signedInReader } from '@/lib/web/readers';

export default async function EditProperty({
  params,
  searchParams,
}: {
  params: Promise<{ id: string; property: string }>;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { id, property } = await params;
  return (
    <EditPage
      session={await signedInReader()}
      id={id}
      part={decodeURIComponent(property)}
      query={await queryOf(searchParams)}
    />
  );
}
