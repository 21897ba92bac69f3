import { revokeSecret } from '@/lib/accounts/credentials';
import { signOut } from '@/lib/web/auth';
import { readForm, seeOther } from '@/lib/web/forms';
import { pageReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => {
  await readForm(request);
  const { db, session } = await pageReader();
  if (session) await revokeSecret(db, session);
  await signOut({ redirect: false });
  return seeOther('/');
});
