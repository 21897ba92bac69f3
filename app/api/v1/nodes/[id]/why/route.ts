import { whyEndpoint } from '@/lib/protocols/json/search';
import { jsonRoute } from '@/lib/protocols/json/route';

export const GET = jsonRoute(whyEndpoint);

export { preflight as OPTIONS } from '@/lib/web/replies';
