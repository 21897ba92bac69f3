import type { SiteReader } from '@/lib/documents/reader';
import { markupReply } from '@/lib/protocols/xml/markup';
import { readXmlRequest } from '@/lib/protocols/xml/request';
import { nodeOfUri } from '@/lib/search/filters';
import { settings } from '@/lib/settings';
import { nothingHere } from '@/lib/web/replies';
import { queryOf } from './request';
import { resultsDocument } from './results';
import { whyDocument } from './why';

/** The Search API of Profiles RNS. With `?nodeuri=`, the answer is why that node matches. */
export async function answerSearch(
  reader: SiteReader,
  request: Request,
  cap = settings().COLLEGIUM_API_MAX_RESULTS,
): Promise<Response> {
  const options = await readXmlRequest(request, 'SearchOptions');
  const query = queryOf(options, cap);
  const hit = new URL(request.url).searchParams.get('nodeuri');
  const document = hit
    ? await whyDocument(reader, options, query, nodeOfUri(reader.baseUrl, hit) ?? 0)
    : await resultsDocument(reader, options, query);
  return document ? markupReply('application/rdf+xml', document) : nothingHere();
}
