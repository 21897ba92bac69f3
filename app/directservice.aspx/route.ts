import { answerDirect } from '@/lib/protocols/direct/service';
import { publicReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request) =>
  answerDirect(await publicReader(), new URL(request.url).searchParams),
);
