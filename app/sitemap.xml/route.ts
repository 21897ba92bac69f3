import { sitemapXml } from '@/lib/protocols/crawl/sitemap';
import { publicReader } from '@/lib/web/readers';
import { OPEN_TO_ALL, route, withEtag } from '@/lib/web/replies';

export const GET = route(async (request) =>
  withEtag(request, await sitemapXml(await publicReader()), {
    ...OPEN_TO_ALL,
    'Content-Type': 'application/xml; charset=utf-8',
  }),
);
export const dynamic = 'force-dynamic';
