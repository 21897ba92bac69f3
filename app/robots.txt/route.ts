import { robotsText } from '@/lib/protocols/crawl/sitemap';
import { plainText } from '@/lib/web/replies';
import { runtime } from '@/lib/web/runtime';

export function GET(): Response {
  return plainText(200, robotsText(runtime().baseUrl));
}
export const dynamic = 'force-dynamic';
