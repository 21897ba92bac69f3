import { analyze, copyRows, type Row } from '@/lib/db/bulk';
import type { Transaction } from '@/lib/db/database';
import { empty, identifier, sql } from '@/lib/db/sql';
import { readFeedFile } from '@/lib/feeds/read';
import type { Batch, FeedKind, FeedRecords, Report } from '@/lib/feeds/records';
import { TABLES } from './rows';

export interface FileSummary {
  path: string;
  /** How many records of each kind were read. Empty for a file that was not recognised. */
  records: { [Kind in FeedKind]?: number };
}

export interface Staged {
  files: FileSummary[];
  has(kind: FeedKind): boolean;
}

/** The table that holds the records of a kind until they are stored. Its `file` indexes `Staged.files`. */
export const incoming = (kind: FeedKind): string => `incoming_${TABLES[kind].table}`;

function toRows<Kind extends FeedKind>(
  batch: { kind: Kind; records: FeedRecords[Kind][] },
  file: number,
): Row[] {
  return batch.records.map((record) =>
    Object.assign(TABLES[batch.kind].toRow(record), { file, row: 'row' in record ? record.row : null }),
  );
}

async function createIncoming(tx: Transaction, kind: FeedKind): Promise<void> {
  const table = identifier(incoming(kind));
  await tx.run(sql`
    CREATE TEMP TABLE ${table} ON COMMIT DROP AS
    SELECT *, 0 AS file, 0 AS row ${kind === 'personPublication' ? sql`, 0 AS pmid` : empty}
    FROM ${identifier(TABLES[kind].table)} LIMIT 0`);
}

/** Streams files into tables that last for the transaction. Nothing stored is touched, so no lock is needed. */
export async function stageFiles(
  tx: Transaction,
  paths: readonly string[],
  report: Report,
  onProgress: (step: string) => void,
): Promise<Staged> {
  const kinds = new Set<FeedKind>();
  const files: FileSummary[] = [];
  const store = async (batch: Batch, rows: Row[]): Promise<void> => {
    if (!kinds.has(batch.kind)) await createIncoming(tx, batch.kind);
    kinds.add(batch.kind);
    await copyRows(tx, incoming(batch.kind), rows);
  };
  // PostgreSQL stores one batch while the next is parsed.
  let storing = Promise.resolve();
  try {
    for (const [index, path] of paths.entries()) {
      onProgress(`Reading ${path}`);
      const file: FileSummary = { path, records: {} };
      files.push(file);
      for await (const batch of readFeedFile(path, report)) {
        const rows = toRows(batch, index);
        await storing;
        storing = store(batch, rows);
        // A failure is thrown where `storing` is next awaited.
        storing.catch(() => undefined);
        file.records[batch.kind] = (file.records[batch.kind] ?? 0) + batch.records.length;
      }
    }
  } finally {
    await storing;
  }
  for (const kind of kinds) await analyze(tx, incoming(kind));
  return { files, has: (kind) => kinds.has(kind) };
}
