import { suggestEndpoint } from '@/lib/protocols/json/search';
import { answerJson } from '@/lib/protocols/json/endpoint';
import { pageReader } from '@/lib/web/readers';

/** The search box's type-ahead, which sees what the reader of the page sees. */
export async function GET(request: Request): Promise<Response> {
  return answerJson(suggestEndpoint, await pageReader(), request.url);
}
