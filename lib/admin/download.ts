import { requireSignedIn, type SignedIn } from '@/lib/accounts/signed-in';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';
import { requireRole } from './access';

interface Download {
  name: string;
  mediaType: string;
  text: string;
}

/** A route that gives admins a file to save. */
export function download(
  make: (session: SignedIn, query: URLSearchParams) => Promise<Download>,
): (request: Request, context: unknown) => Promise<Response> {
  return route(async (request) => {
    const session = requireSignedIn(await apiReader());
    requireRole(session.viewer, 'admins');
    const { name, mediaType, text } = await make(session, new URL(request.url).searchParams);
    return new Response(text, {
      headers: {
        'Content-Type': `${mediaType}; charset=utf-8`,
        'Content-Disposition': `attachment; filename="${name}"`,
      },
    });
  });
}
