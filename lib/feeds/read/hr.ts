import { CollegiumError } from '@/lib/errors';
import type { Batch, FeedRecords, Report } from '@/lib/feeds/records';
import { settings } from '@/lib/settings';
import { inBatches } from './batches';
import { readAffiliations } from './hr-affiliations';
import { Cells, type Complain } from './hr-cells';
import { findVerdictColumn, matchColumns, type Columns, type TableKind } from './hr-columns';
import { readAwards, readFilterFlags, readOrcids, readOverviews, readPublicationLinks } from './hr-lists';
import { readPeople, readUsers } from './hr-people';
import { findTable, type Row, type Sheet, type Table } from './table';

const READERS: {
  [Kind in TableKind]: (rows: AsyncIterable<Cells>, complain: Complain) => AsyncIterable<FeedRecords[Kind]>;
} = {
  person: readPeople,
  affiliation: readAffiliations,
  filterFlag: readFilterFlags,
  user: readUsers,
  personPublication: readPublicationLinks,
  orcid: readOrcids,
  overview: readOverviews,
  award: readAwards,
};

export const isFeedHeader = (cells: string[]): boolean => matchColumns(cells) !== null;

/** After this many rows, the length of the values in the last column is taken as known. */
const ROWS_TO_JUDGE_BY = 5;
const MAX_SHAPE_WARNINGS = 10;

const cutOff = (file: string, row: number): CollegiumError =>
  new CollegiumError(
    'bad-input',
    `${file}, row ${row}: the file ends inside this row, so it seems cut off. If it is whole, end the row with a line break.`,
  );

/** Returns a check of each row of a text file against its header. False leaves the row out. */
function shapeCheck({ header }: Table, file: string, complain: Complain): (row: Row) => boolean {
  const width = header.cells.findLastIndex(Boolean) + 1;
  let [seen, shortestLast, usualLength, warnings] = [0, Infinity, 0, 0];
  return ({ number, cells, isUnterminated }) => {
    const last = cells[width - 1] ?? '';
    // A file cut inside its last cell has every delimiter, but a number shorter than any before it.
    const isStump = seen >= ROWS_TO_JUDGE_BY && last.length < shortestLast && /^[\d-]*$/.test(last);
    if (isUnterminated && (cells.length < width || (isStump && cells.length === width))) {
      throw cutOff(file, number);
    }
    seen++;
    shortestLast = Math.min(shortestLast, last.length);
    const counts = `The row has ${cells.length} cells and the header has ${header.cells.length}.`;
    if (cells.slice(header.cells.length).some(Boolean)) {
      complain('error', `${counts} Put quotes around a value that holds the separator.`, number);
      return false;
    }
    usualLength ||= cells.length;
    const isShort = cells.length < width;
    const isLong = cells.length > Math.max(usualLength, header.cells.length);
    if ((isShort || isLong) && warnings++ < MAX_SHAPE_WARNINGS) {
      const advice = isShort
        ? 'The missing cells are read as empty.'
        : 'Check that no value is split by a separator.';
      complain('warning', `${counts} ${advice}`, number);
    }
    return true;
  };
}

async function* cellRows(
  table: Table,
  { positions }: Columns,
  file: string,
  complain: Complain,
): AsyncGenerator<Cells> {
  const maxLength = settings().COLLEGIUM_MAX_TEXT_LENGTH;
  const isWellShaped = table.sheet.name === null ? shapeCheck(table, file, complain) : () => true;
  for await (const row of table.rows) {
    // Exports that were joined or split into pages repeat the header.
    if (table.header.cells.every((name, at) => name === (row.cells[at] ?? '')) || !isWellShaped(row))
      continue;
    if (/^(grand )?totals?:?$/i.test(row.cells.find(Boolean) ?? '')) {
      complain('warning', 'This row of totals is left out.', row.number);
      continue;
    }
    const cells = new Cells(row, positions, complain);
    for (const column of positions.keys()) {
      if (cells.raw(column).length <= maxLength) continue;
      cells.fault('error', column, `The text is longer than ${maxLength.toLocaleString('en')} characters.`);
    }
    if (!cells.isFaulty) yield cells;
  }
}

function readRecords<Kind extends TableKind>(kind: Kind, rows: AsyncIterable<Cells>, complain: Complain) {
  return inBatches(kind, READERS[kind](rows, complain));
}

/** Reads a sheet if it is one of the HR tables, and yields nothing if it is not. */
export async function* readHrSheet(sheet: Sheet, file: string, report: Report): AsyncGenerator<Batch> {
  const table = await findTable(sheet, isFeedHeader);
  const columns = table && matchColumns(table.header.cells);
  if (!table || !columns) return;
  const complain: Complain = (severity, message, row, column) => {
    const record = [sheet.name !== null && `sheet "${sheet.name}"`, row && `row ${row}`]
      .filter(Boolean)
      .join(', ');
    report({ severity, file, ...(record && { record }), ...(column && { column }), message });
  };
  try {
    if (sheet.isHidden)
      return complain('warning', `The sheet is hidden, so its ${columns.title} table is not read.`);
    const verdict = findVerdictColumn(columns.kind, table.header.cells);
    if (verdict !== undefined) {
      const message = `This is not read as a ${columns.title} table, because its column "${verdict}" suggests that not every row holds. To load it, remove that column and the rows that do not hold.`;
      return complain('warning', message, table.header.number);
    }
    if (table.header.isUnterminated && columns.ignored.length > 0) throw cutOff(file, table.header.number);
    for (const { column, message } of columns.faults) complain('error', message, table.header.number, column);
    if (columns.faults.length > 0) return yield { kind: columns.kind, records: [] };
    if (columns.ignored.length > 0) {
      const message = `These columns are not part of ${columns.title} and are ignored: ${columns.ignored.join(', ')}.`;
      complain('warning', message, table.header.number);
    }
    yield* readRecords(columns.kind, cellRows(table, columns, file, complain), complain);
  } finally {
    await table.rows.return(undefined);
  }
}
