import { answerDirect } from '@/lib/protocols/direct/service';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request) =>
  answerDirect(await apiReader(), new URL(request.url).searchParams),
);
