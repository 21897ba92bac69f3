import { readSubjectsWith } from '@/lib/graph/read';
import { pageReader } from '@/lib/web/readers';
import { nothingHere, redirectTo, route } from '@/lib/web/replies';

export const GET = route(async (request) => {
  const personId = /^\s*0*(\d+)\s*$/.exec(new URL(request.url).searchParams.get('person') ?? '')?.[1] ?? '';
  const reader = await pageReader();
  const [person] = await readSubjectsWith(reader, reader.ontology.id('prns:personId'), [personId]);
  return person ? redirectTo(301, `${reader.baseUrl}/display/${person.subject}`) : nothingHere();
});
