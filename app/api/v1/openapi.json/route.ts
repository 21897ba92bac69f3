import { jsonReply } from '@/lib/protocols/json/endpoint';
import { openApiDocument } from '@/lib/protocols/json/openapi';
import { publicReader } from '@/lib/web/readers';

export async function GET(): Promise<Response> {
  return jsonReply(openApiDocument(await publicReader()));
}
