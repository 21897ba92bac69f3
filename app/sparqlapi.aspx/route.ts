import { answerLegacy } from '@/lib/protocols/sparql/legacy';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => answerLegacy(await apiReader(), request));

export { preflight as OPTIONS } from '@/lib/web/replies';
