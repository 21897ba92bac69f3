import { scratchTable } from '@/lib/db/bulk';
import type { Transaction } from '@/lib/db/database';
import { inShares, type IsShared } from '@/lib/db/parallel';
import { identifier, integer, integers, join, sql, type Sql } from '@/lib/db/sql';
import { GROUP } from '@/lib/security/groups';
import {
  allOf,
  anyOf,
  isRestricted,
  stampColumns,
  stampOfGroup,
  stampOfRow,
  type Stamp,
} from '@/lib/security/stamp';

const MOST_ROUNDS = 64;

/** The stamps of a node's or triple's own groups: the one that its source gave and the one that a person chose. */
function ownStamps(alias: string): Stamp[] {
  const row = identifier(alias);
  return [stampOfGroup(sql`${row}.view_group`), stampOfGroup(sql`${row}.chosen_view`)];
}

/** The joins and columns that stamp triples aliased `t`, of which only these ends can be restricted. */
export function tripleStamp(ends: readonly ('subject' | 'predicate' | 'object')[]): {
  joins: Sql;
  columns: Sql;
} {
  const nodes = ends.map((end) => ({ end, alias: `${end}_node` }));
  const joins = nodes.map(
    ({ end, alias }) =>
      sql`LEFT JOIN node ${identifier(alias)} ON ${identifier(alias)}.id = t.${identifier(end)} AND ${isRestricted(alias)}`,
  );
  return {
    joins: join(joins, ' '),
    columns: stampColumns(allOf(...ownStamps('t'), ...nodes.map(({ alias }) => stampOfRow(alias)))),
  };
}

/** A triple shows only where its three nodes do. */
export const TRIPLE_STAMP = tripleStamp(['subject', 'predicate', 'object']);

/** Every predicate in use, found by skipping through the index. */
export const PREDICATES_IN_USE = sql`ARRAY(
  WITH RECURSIVE used (id) AS (
    SELECT min(predicate) FROM triple
    UNION ALL
    SELECT (SELECT min(predicate) FROM triple WHERE predicate > id) FROM used WHERE id IS NOT NULL)
  SELECT id FROM used WHERE id IS NOT NULL)`;

/** Notes that the triples in `rows` have come, gone or changed. Naming their `predicates` may save reading them twice. */
export async function touchTriples(
  tx: Transaction,
  rows: Sql,
  predicates?: readonly number[],
): Promise<void> {
  const maySupport = predicates
    ? sql`EXISTS (SELECT FROM support_predicate WHERE predicate = ANY (${integers(predicates)}))`
    : sql`true`;
  await tx.run(sql`INSERT INTO touched SELECT DISTINCT subject FROM (${rows}) t`);
  await tx.run(sql`
    INSERT INTO unsettled SELECT DISTINCT object, predicate FROM (${rows}) t
    WHERE ${maySupport} AND predicate IN (SELECT predicate FROM support_predicate)`);
}

/** Stamps again the stored triples that `rows` selects, with all their columns. */
export async function restampTriples(tx: Transaction, rows: Sql): Promise<void> {
  const stale = await scratchTable(
    tx,
    'restamped',
    sql`
      SELECT * FROM (
        SELECT t.subject, t.predicate, t.object, t.level AS old_level, t.owners AS old_owners, ${TRIPLE_STAMP.columns}
        FROM (${rows}) t ${TRIPLE_STAMP.joins} OFFSET 0) fresh
      WHERE (level, owners) IS DISTINCT FROM (old_level, old_owners)`,
  );
  if (!stale) return;
  await tx.run(sql`
    UPDATE triple t SET level = r.level, owners = r.owners FROM restamped r
    WHERE (t.subject, t.predicate, t.object) = (r.subject, r.predicate, r.object);
    INSERT INTO touched SELECT DISTINCT subject FROM restamped`);
}

// What holds node `n` up. Its own stamp plays no part, or a node once hidden could never show again.
const SUPPORTS = sql`
  SELECT ${stampColumns(allOf(...ownStamps('t'), stampOfRow('s')))}
  FROM support_predicate sp,
    LATERAL (SELECT * FROM triple WHERE predicate = sp.predicate AND object = n.id OFFSET 0) t,
    LATERAL (SELECT level, owners FROM node WHERE id = t.subject OFFSET 0) s`;

// The common case, decided from the index alone: a public triple to a public node has a public subject.
// It is safe because each round restamps the triples of the nodes that it changes.
const hasPublicSupport = (predicate: Sql): Sql => sql`EXISTS (
  SELECT FROM triple t WHERE t.predicate = ${predicate} AND t.object = n.id AND t.level = ${integer(GROUP.public)} OFFSET 0)`;
const HAS_PUBLIC_SUPPORT = sql`(${hasPublicSupport(sql`u.via`)}
  OR ${hasPublicSupport(sql`ANY (ARRAY(SELECT predicate FROM support_predicate))`)})`;

const changedStamps = (isShared: IsShared): Sql => sql`
  SELECT * FROM (
    SELECT n.id, n.level AS old_level, n.owners AS old_owners,
      ${stampColumns(allOf(...ownStamps('n'), stampOfRow('support')))}
    FROM (SELECT node, max(via) AS via FROM unsettled WHERE ${isShared(sql`node`)} GROUP BY node ORDER BY node) u
      CROSS JOIN LATERAL (SELECT * FROM node WHERE id = u.node OFFSET 0) n
      LEFT JOIN LATERAL (
        SELECT * FROM (${anyOf(SUPPORTS)} OFFSET 0) joint WHERE n.dependent AND NOT ${HAS_PUBLIC_SUPPORT} OFFSET 0
      ) support ON true OFFSET 0) fresh
  WHERE (level, owners) IS DISTINCT FROM (old_level, old_owners)`;

// No index leads with the object. Most predicates have no object anywhere near the settled ids, and are passed over.
const TRIPLES_TO_SETTLED = sql`
  SELECT t.* FROM (
      SELECT used FROM unnest(${PREDICATES_IN_USE}) used WHERE (
        SELECT object FROM triple WHERE predicate = used AND object >= (SELECT min(id) FROM settled) ORDER BY object LIMIT 1
      ) <= (SELECT max(id) FROM settled) OFFSET 0) near,
    LATERAL (SELECT * FROM triple
      WHERE predicate = used AND object = ANY (ARRAY(SELECT id FROM settled)) OFFSET 0) t`;

/** Works out the stamps of the unsettled nodes, then of their triples, then of the nodes that hang on them. */
export async function settle(tx: Transaction): Promise<void> {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!(await tx.run(sql`SELECT FROM unsettled LIMIT 1`))) return;
    const changed = await scratchTable(tx, 'settled', await inShares(tx, changedStamps));
    await tx.run(sql`TRUNCATE unsettled`);
    if (!changed) return;
    await tx.run(sql`
      UPDATE node n SET level = c.level, owners = c.owners FROM settled c WHERE n.id = c.id;
      INSERT INTO touched SELECT id FROM settled;
      INSERT INTO unsettled SELECT t.object FROM settled c, LATERAL (
        SELECT object FROM triple
        WHERE subject = c.id AND predicate = ANY (ARRAY(SELECT predicate FROM support_predicate)) OFFSET 0) t`);
    await restampTriples(
      tx,
      sql`SELECT t.* FROM settled c, LATERAL (
          SELECT * FROM triple WHERE subject = c.id UNION ALL SELECT * FROM triple WHERE predicate = c.id OFFSET 0) t
        UNION ALL ${TRIPLES_TO_SETTLED}`,
    );
  }
  throw new Error(`Visibility did not settle in ${MOST_ROUNDS} rounds: supporting properties form a cycle.`);
}
