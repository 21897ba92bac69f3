import { followMerges } from '@/lib/admin/people/merge-copies';
import { scratchTable } from '@/lib/db/bulk';
import type { Database } from '@/lib/db/database';
import { sql } from '@/lib/db/sql';
import { hideDetails } from '@/lib/graph/connection-details';
import { updateIndexes } from '@/lib/indexes/upkeep';
import { findWrong, type Finding } from './finding';
import { compareTable, touchEverything, tryRebuild } from './trial';

const INDEXES = [
  { name: 'People by name', table: 'person_index', key: 'person' },
  { name: 'Members of organisations', table: 'membership_index', key: 'position' },
  { name: 'Papers by date', table: 'paper_index', key: 'paper' },
  { name: 'Authorships', table: 'authorship_index', key: 'authorship' },
];

export function checkIndexes(db: Database): Promise<Finding[]> {
  const tables = INDEXES.map(({ table }) => table);
  return tryRebuild(db, tables, async (trial) => {
    await touchEverything(trial);
    await updateIndexes(trial);
    const findings: Finding[] = [];
    for (const { name, table, key } of INDEXES) findings.push(await compareTable(trial, name, table, [key]));

    await hideDetails(trial);
    findings.push(
      await findWrong(trial, 'Who sees the details of connections', sql`SELECT node FROM unsettled`),
    );

    await scratchTable(trial, 'copies_before', sql`TABLE merge_copy`);
    await followMerges(trial);
    const copies = sql`(TABLE merge_copy EXCEPT TABLE copies_before) UNION ALL (TABLE copies_before EXCEPT TABLE merge_copy)`;
    return [...findings, await findWrong(trial, 'Copies from merged people', copies)];
  });
}
