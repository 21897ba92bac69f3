import { nodeId } from '@/lib/documents/address';
import { requireCircle } from '@/lib/reports/circle';
import { reportSheet } from '@/lib/reports/reports';
import { sheetFormat, sheetResponse } from '@/lib/spreadsheets/download';
import { pageReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request, { params }: { params: Promise<{ id: string }> }) => {
  const query = new URL(request.url).searchParams;
  const [reader, format] = [await pageReader(), sheetFormat(query.get('format'))];
  const circle = await requireCircle(reader, nodeId((await params).id));
  return sheetResponse(await reportSheet(reader, circle, query), format);
});
