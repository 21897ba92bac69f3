import { sql } from '@/lib/db/sql';
import { runtime } from '@/lib/web/runtime';

export async function GET(): Promise<Response> {
  const isUp = await runtime()
    .db.run(sql`SELECT FROM site_state`)
    .then(Boolean, () => false);
  return Response.json(
    { status: isUp ? 'ok' : 'database unavailable' },
    { status: isUp ? 200 : 503, headers: { 'Cache-Control': 'no-store' } },
  );
}
