import { answerProtocol } from '@/lib/protocols/sparql/protocol';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request) => answerProtocol(await apiReader(), request));

export { GET as POST };
export { preflight as OPTIONS } from '@/lib/web/replies';
