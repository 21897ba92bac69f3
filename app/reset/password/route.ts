import { resetPassword } from '@/lib/accounts/passwords';
import { isCollegiumError } from '@/lib/errors';
import { readForm, seeOther } from '@/lib/web/forms';
import { route } from '@/lib/web/replies';
import { runtime } from '@/lib/web/runtime';

export const POST = route(async (request) => {
  const form = await readForm(request);
  const key = form.get('key') ?? '';
  try {
    return seeOther('/login', {
      login: await resetPassword(runtime().db, key, form.get('password') ?? ''),
      done: 'reset',
    });
  } catch (error) {
    if (!isCollegiumError(error)) throw error;
    return seeOther('/reset', { key, error: error.code });
  }
});
