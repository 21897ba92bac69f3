import { LONGEST_ABSTRACT, topicsOfAbstract } from '@/lib/teams/abstract';
import { parametersOfQuestion, questionOf } from '@/lib/teams/question';
import { readForm, seeOther } from '@/lib/web/forms';
import { pageReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

/** A form sends a character as up to nine bytes. */
const LONGEST_FORM = LONGEST_ABSTRACT * 10;

// An abstract may be unpublished, so it is posted and stays out of addresses and logs.
export const POST = route(async (request) => {
  const form = await readForm(request, LONGEST_FORM);
  const topics = await topicsOfAbstract(await pageReader(), form.get('abstract') ?? '');
  return seeOther('/team', { ...parametersOfQuestion({ ...questionOf(form), topics }), abstract: 'read' });
});
