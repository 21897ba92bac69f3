import { answerSearch } from '@/lib/protocols/search/search-api';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => answerSearch(await apiReader(), request));

export { preflight as OPTIONS } from '@/lib/web/replies';
