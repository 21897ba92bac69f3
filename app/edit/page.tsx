import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { OwnProfiles } from '@/components/edit/own-profiles';
import { listProxies } from '@/lib/accounts/proxies';
import { listOwnProfiles } from '@/lib/editing/menu';
import { GROUP } from '@/lib/security/groups';
import { canEdit } from '@/lib/security/viewer';
import { href } from '@/lib/web/links';
import { signedInReader } from '@/lib/web/readers';

export default async function EditStart(): Promise<ReactNode> {
  const session = await signedInReader();
  const [profiles, { scopes }] = await Promise.all([listOwnProfiles(session), listProxies(session)]);
  if (profiles.length === 1 && profiles[0]?.isOwn) redirect(href(`/edit/${profiles[0].id}`));
  return (
    <OwnProfiles
      profiles={profiles}
      editsOthers={scopes.length > 0 || canEdit(session.viewer, GROUP.curators)}
    />
  );
}
