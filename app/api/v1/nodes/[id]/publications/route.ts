import { jsonFailure } from '@/lib/protocols/json/endpoint';
import { answerPublications } from '@/lib/protocols/json/publications';
import { apiReader } from '@/lib/web/readers';

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return apiReader()
    .then(async (reader) => answerPublications(reader, request.url, await params))
    .catch(jsonFailure);
}

export { preflight as OPTIONS } from '@/lib/web/replies';
