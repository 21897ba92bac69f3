import { answerPush } from '@/lib/protocols/push/push-api';
import { apiReader } from '@/lib/web/readers';

export function POST(request: Request): Promise<Response> {
  return answerPush(apiReader, request);
}

export { preflight as OPTIONS } from '@/lib/web/replies';
