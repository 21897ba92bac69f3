import type { Transaction } from '@/lib/db/database';
import { sql, type Sql } from '@/lib/db/sql';

/** Numbers from 1, without gaps, the values of each `subject` and `predicate` pair that `lists` selects. */
export async function renumber(tx: Transaction, lists: Sql): Promise<void> {
  await tx.run(sql`
    UPDATE triple t SET sort_order = place.number
    FROM (${lists}) list, LATERAL (
      SELECT ctid AS address, sort_order, row_number() OVER (ORDER BY sort_order, object) AS number
      FROM triple WHERE subject = list.subject AND predicate = list.predicate) place
    WHERE place.sort_order <> place.number AND t.ctid = place.address`);
}
