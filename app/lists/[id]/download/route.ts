import { requireSignedIn } from '@/lib/accounts/signed-in';
import { nodeId } from '@/lib/documents/address';
import { listSheet } from '@/lib/lists/exports';
import { sheetFormat, sheetResponse } from '@/lib/spreadsheets/download';
import { apiReader } from '@/lib/web/readers';
import { route } from '@/lib/web/replies';

export const GET = route(async (request, { params }: { params: Promise<{ id: string }> }) => {
  const query = new URL(request.url).searchParams;
  const [session, format] = [requireSignedIn(await apiReader()), sheetFormat(query.get('format'))];
  return sheetResponse(await listSheet(session, nodeId((await params).id), query), format);
});
