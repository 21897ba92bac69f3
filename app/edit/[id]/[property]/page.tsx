import type { ReactNode } from 'react';
import { EditPage } from '@/components/edit/edit-page';
import { signedInReader } from '@/lib/web/readers';

export default async function EditProperty({
  params,
}: {
  params: Promise<{ id: string; property: string }>;
}): Promise<ReactNode> {
  const { id, property } = await params;
  return <EditPage session={await signedInReader()} id={id} part={decodeURIComponent(property)} />;
}
