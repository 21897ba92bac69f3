import { describeSite } from '@/lib/protocols/direct/service';
import { publicReader } from '@/lib/web/readers';

export async function GET(): Promise<Response> {
  return describeSite(await publicReader());
}
