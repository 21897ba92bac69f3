import { findConflictSheet } from '@/lib/conflicts/download';
import { sheetFormat, sheetResponse } from '@/lib/spreadsheets/download';
import { pageReader } from '@/lib/web/readers';
import { nothingHere, route } from '@/lib/web/replies';

export const GET = route(async (request) => {
  const query = new URL(request.url).searchParams;
  const format = sheetFormat(query.get('format'));
  const sheet = await findConflictSheet(await pageReader(), query);
  return sheet ? sheetResponse(sheet, format) : nothingHere();
});
