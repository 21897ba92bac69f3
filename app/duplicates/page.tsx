import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccountPage } from '@/components/account/account-page';
import { DuplicateQueue } from '@/components/edit/duplicate-queue';
import { GROUP } from '@/lib/security/groups';
import { canEdit } from '@/lib/security/viewer';
import { signedInReader } from '@/lib/web/readers';

export default async function Duplicates(): Promise<ReactNode> {
  if (!canEdit((await signedInReader()).viewer, GROUP.curators)) notFound();
  return (
    <AccountPage
      title="Possible duplicates"
      lead="Each pair may be one work. Differences are highlighted. A merge keeps both addresses working, and can be reversed."
    >
      <DuplicateQueue />
    </AccountPage>
  );
}
