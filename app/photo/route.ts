import { nodeId } from '@/lib/documents/address';
import { findPhoto } from '@/lib/photos/photos';
import { pageReader } from '@/lib/web/readers';
import { nothingHere, route, withEtag } from '@/lib/web/replies';

export const GET = route(async (request) => {
  const photo = await findPhoto(
    await pageReader(),
    nodeId(new URL(request.url).searchParams.get('nodeid') ?? ''),
  );
  if (!photo) return nothingHere();
  return withEtag(request, photo.bytes, {
    'Content-Type': photo.mediaType,
    'Cache-Control': 'private, no-cache',
  });
});
