import { answerBeta } from '@/lib/protocols/beta/beta-api';
import { publicReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => answerBeta(await publicReader(), request));

export { preflight as OPTIONS } from '@/lib/web/replies';
