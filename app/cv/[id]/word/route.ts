import { cvChoiceOf } from '@/lib/cv/choice';
import { findCv } from '@/lib/cv/read';
import { wordDocument } from '@/lib/cv/word';
import { attachment } from '@/lib/spreadsheets/download';
import { pageReader } from '@/lib/web/readers';
import { nothingHere, route } from '@/lib/web/replies';

export const GET = route(async (request, { params }: { params: Promise<{ id: string }> }) => {
  const choice = cvChoiceOf(new URL(request.url).searchParams);
  const cv = await findCv(await pageReader(), (await params).id, choice);
  if (!cv) return nothingHere();
  return new Response(await wordDocument(cv, choice.paper), {
    headers: {
      'Content-Type': 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
      'Content-Disposition': attachment(`${cv.name} CV`, 'docx'),
      'Cache-Control': 'private, no-store',
    },
  });
});
