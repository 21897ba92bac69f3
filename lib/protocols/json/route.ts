import { apiReader } from '@/lib/web/readers';
import { answerJson, type Endpoint } from './endpoint';

type Handler = (request: Request, context: { params: Promise<Record<string, string>> }) => Promise<Response>;

export function jsonRoute(endpoint: Endpoint): Handler {
  return async (request, { params }) => answerJson(endpoint, await apiReader(), request.url, await params);
}
