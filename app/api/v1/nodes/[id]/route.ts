import { profileEndpoint } from '@/lib/protocols/json/nodes';
import { jsonRoute } from '@/lib/protocols/json/route';

export const GET = jsonRoute(profileEndpoint);

export { preflight as OPTIONS } from '@/lib/web/replies';
