import { atomFeed } from '@/lib/reuse/atom';
import { findPaperSource } from '@/lib/reuse/source';
import { publicReader } from '@/lib/web/readers';
import { nothingHere, OPEN_TO_ALL, route, withEtag } from '@/lib/web/replies';

export const GET = route(async (request, { params }: { params: Promise<{ id: string }> }) => {
  const reader = await publicReader();
  const source = await findPaperSource(reader, (await params).id);
  if (!source) return nothingHere();
  return withEtag(request, await atomFeed(reader, source), {
    ...OPEN_TO_ALL,
    'Content-Type': 'application/atom+xml; charset=utf-8',
  });
});
