import { answerCrawl } from '@/lib/protocols/crawl/crawl';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request, { params }: { params: Promise<{ path?: string[] }> }) =>
  answerCrawl(await apiReader(), request, (await params).path ?? []),
);

export { GET as POST };
export { preflight as OPTIONS } from '@/lib/web/replies';
