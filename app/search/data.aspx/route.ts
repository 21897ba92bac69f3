import { answerSearch } from '@/lib/protocols/search/search-api';
import { publicReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const POST = route(async (request) => answerSearch(await publicReader(), request));

export { preflight as OPTIONS } from '@/lib/web/replies';
