import { answerBeta } from '@/lib/protocols/beta/beta-api';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => answerBeta(await apiReader(), request));

export { preflight as OPTIONS } from '@/lib/web/replies';
