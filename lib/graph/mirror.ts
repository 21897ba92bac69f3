import { scratchTable } from '@/lib/db/bulk';
import { empty, identifier, identifiers, integer, integers, join, sql, type Sql } from '@/lib/db/sql';
import { GROUP } from '@/lib/security/groups';
import { GRAPH } from './model';
import { renumber } from './order';
import { restampTriples, touchTriples, TRIPLE_STAMP } from './settle';
import type { Write } from './write';

/** The triples that one process wants for some predicates of some nodes. */
export interface Mirror {
  graph: number;
  predicates: readonly number[];
  /** A query for the distinct `node`s whose triples are replaced. */
  scope: Sql;
  /**
   * Which end of the triples the scope names. With `object`, only part of each subject's list is in view, so
   * new values go to its end.
   */
  anchor: 'subject' | 'object';
  /**
   * A query for `subject`, `predicate`, `object`, `object_kind`, `weight`, `view_group` and `rank`, a number
   * that orders each list. Equal ranks go by object. Of duplicate triples the lowest rank counts.
   */
  wanted: Sql;
  /** All ranks are equal, which saves a sort. */
  isUnranked?: boolean;
  /** `wanted` also has `score`, `shared`, `first_date`, `last_date` and `flag`, and each triple gets a details id. */
  hasDetails?: boolean;
  /** Values keep their sort order where that still orders the list, so removing one does not rewrite those after it. */
  mayLeaveGaps?: boolean;
}

const DETAILS = {
  score: sql`real`,
  shared: sql`integer`,
  first_date: sql`date`,
  last_date: sql`date`,
  flag: sql`boolean`,
};
const KEY = sql`subject, predicate, object`;
const SAME_TRIPLE = sql`(t.subject, t.predicate, t.object) = (m.subject, m.predicate, m.object)`;

/** A feed neither adds to nor takes from a list that somebody has corrected. */
function uncorrected(graph: number, alias: string): Sql {
  if (graph !== GRAPH.feed) return sql`true`;
  return sql`NOT EXISTS (SELECT FROM correction c WHERE (c.node, c.predicate) = (${identifiers(['subject', 'predicate'], alias)}))`;
}

/**
 * Each wanted triple once, with the view group that its owner has chosen for the property, if any. `list` is its subject
 * and predicate in one number, since a sort is quick only while its first key decides.
 */
function wantedOnce({ graph, wanted, hasDetails }: Mirror): Sql {
  const details = Object.entries(hasDetails ? DETAILS : {}).map(
    ([name, type]) => sql`, w.${identifier(name)}::${type}`,
  );
  return sql`
    SELECT DISTINCT ON (list, w.object) w.subject::bigint << 32 | w.predicate AS list, w.subject, w.predicate, w.object, w.object_kind, w.rank,
      w.weight::real, coalesce(choice.view_group, w.view_group) AS view_group
      ${details.length > 0 ? join(details, '') : empty}
    FROM (${wanted}) w LEFT JOIN node_property choice ON (choice.node, choice.predicate) = (w.subject, w.predicate)
    WHERE ${uncorrected(graph, 'w')}
    ORDER BY list, w.object, w.rank`;
}

/** What `plan` gives when nothing is held, as in a first import. */
function planAfresh(mirror: Mirror, values: string[]): Sql {
  return sql`
    SELECT 'add' AS step, ${KEY}, object_kind, ${identifiers(values)},
      row_number() OVER (PARTITION BY list ORDER BY ${mirror.isUnranked ? empty : sql`rank,`} object)::integer AS sort_order
    FROM (${wantedOnce(mirror)}) w`;
}

/** Lists each triple that must change, with its `step` and its new values. */
function plan(mirror: Mirror, values: string[]): Sql {
  const { graph, anchor, mayLeaveGaps } = mirror;
  const chosen = values.map((name) => {
    const column = identifier(name);
    const kept =
      name === 'view_group'
        ? sql`CASE WHEN h.graph = ${integer(graph)} THEN ${integer(GROUP.deleted)} ELSE h.view_group END`
        : sql`h.${column}`;
    return sql`CASE WHEN is_wanted THEN w.${column} ELSE ${kept} END AS ${column}`;
  });
  // Values from other processes, such as a person's own, stay ahead of the mirrored ones.
  const order =
    anchor === 'subject'
      ? sql`row_number() OVER (PARTITION BY subject, predicate ORDER BY
          step = 'drop', step <> 'keep', step = 'retire', CASE WHEN is_wanted THEN w.rank ELSE h.sort_order END, object)`
      : sql`coalesce(h.sort_order, row_number() OVER (PARTITION BY subject, predicate ORDER BY step <> 'add', w.rank, object))`;
  const gapsBefore = sql`greatest(0, max(old_order - place) FILTER (WHERE weight = old_weight)
    OVER (PARTITION BY subject, predicate ORDER BY place))`;
  return sql`
    SELECT step, ${KEY}, object_kind, sort_order, ${identifiers(values)}, old_view_group FROM (
     SELECT *, place + ${mayLeaveGaps ? gapsBefore : sql`0`} AS sort_order FROM (
      SELECT step, ${KEY}, w.object_kind, ${order}::integer AS place, ${join(chosen)}, h.sort_order AS old_order,
        is_wanted AND h.graph <> ${integer(graph)} AS is_taken_over,
        ${join(values.map((name) => sql`h.${identifier(name)} AS ${identifier(`old_${name}`)}`))}
      FROM (${wantedOnce(mirror)}) w
        FULL JOIN mirror_held h USING (${KEY}),
        LATERAL (SELECT CASE
          WHEN h.graph IS NULL THEN 'add'
          WHEN h.graph <> ${integer(graph)} AND (h.graph <> ${integer(GRAPH.inferred)} OR w.object_kind IS NULL) THEN 'keep'
          WHEN w.object_kind IS NOT NULL THEN 'set'
          WHEN h.chosen_view IS NOT NULL THEN 'retire'
          ELSE 'drop' END AS step) decision,
        LATERAL (SELECT step IN ('add', 'set') AS is_wanted) wish) placed) m
    WHERE step IN ('add', 'drop') OR is_taken_over OR (sort_order, ${identifiers(values)})
      IS DISTINCT FROM (old_order, ${identifiers(values.map((name) => `old_${name}`))})`;
}

/** The statement that stores the additions in the table `plan`. */
async function insertionOf(
  write: Write,
  { graph, anchor, hasDetails }: Mirror,
  values: string[],
  plan: string,
): Promise<Sql> {
  const added = sql`SELECT *, NULL::integer AS chosen_view FROM ${identifier(plan)} WHERE step = 'add'`;
  const listLengths = sql`
    SELECT subject, predicate,
      (SELECT count(*) FROM triple WHERE subject = list.subject AND predicate = list.predicate) AS length
    FROM (SELECT DISTINCT subject, predicate FROM (${added}) t) list`;
  if (anchor === 'object') await scratchTable(write, `${plan}_lists`, listLengths);
  const placed =
    anchor === 'object'
      ? sql`SELECT *, length + sort_order AS place FROM (${added}) t JOIN ${identifier(`${plan}_lists`)} USING (subject, predicate)`
      : sql`SELECT *, sort_order AS place FROM (${added}) t`;
  return sql`
    INSERT INTO triple (${KEY}, object_kind, sort_order, ${identifiers(values)}, graph, reification, level, owners)
    SELECT t.subject, t.predicate, t.object, t.object_kind, t.place,
      ${identifiers(values, 't')}, ${integer(graph)}, ${hasDetails ? sql`nextval('node_id_seq')` : sql`NULL`},
      ${TRIPLE_STAMP.columns}
    FROM (${placed}) t ${TRIPLE_STAMP.joins}`;
}

/**
 * Adds, updates, reorders and removes triples until they match what is wanted, and returns how many changed.
 * The work follows the size of the scope. A triple that somebody has hidden or deleted is never removed, only
 * retired to group 0, so that the choice still holds if the triple returns.
 */
export async function mirrorTriples(write: Write, mirror: Mirror): Promise<number> {
  const values = ['weight', 'view_group', ...(mirror.hasDetails ? Object.keys(DETAILS) : [])];
  await write.load?.makeWayFor(mirror);
  const held = await scratchTable(
    write,
    'mirror_held',
    sql`
      SELECT t.* FROM (${mirror.scope}) scope, LATERAL (
        SELECT ${KEY}, graph, sort_order, chosen_view, ${identifiers(values)} FROM triple
        WHERE ${identifier(mirror.anchor)} = scope.node AND predicate = ANY (${integers(mirror.predicates)}) OFFSET 0) t
      WHERE ${uncorrected(mirror.graph, 't')}`,
  );
  const changes = await scratchTable(write, 'mirror_plan', (held ? plan : planAfresh)(mirror, values));
  if (!changes) return 0;
  if (held) {
    const dropped = await write.run(
      sql`DELETE FROM triple t USING mirror_plan m WHERE step = 'drop' AND ${SAME_TRIPLE}`,
    );
    await write.run(sql`
      UPDATE triple t SET (sort_order, ${identifiers(values)}) = (m.sort_order, ${identifiers(values, 'm')}),
        graph = CASE WHEN step = 'set' THEN ${integer(mirror.graph)} ELSE t.graph END
      FROM mirror_plan m WHERE step NOT IN ('add', 'drop') AND ${SAME_TRIPLE}`);
    await restampTriples(
      write,
      sql`SELECT t.* FROM mirror_plan m, LATERAL (SELECT * FROM triple t WHERE ${SAME_TRIPLE} OFFSET 0) t
        WHERE step IN ('set', 'retire') AND m.view_group <> m.old_view_group`,
    );
    if (dropped && mirror.anchor === 'object' && !mirror.mayLeaveGaps) {
      await renumber(write, sql`SELECT DISTINCT subject, predicate FROM mirror_plan WHERE step = 'drop'`);
    }
  }
  // A triple that only moved in its list, or changed its weight, holds its object up as it did.
  const isStanding = held ? sql`step <> 'drop' AND view_group = old_view_group` : sql`false`;
  await touchTriples(write, sql`SELECT * FROM mirror_plan WHERE (${isStanding}) IS NOT TRUE`);
  if (held)
    await write.run(sql`INSERT INTO touched SELECT DISTINCT subject FROM mirror_plan WHERE ${isStanding}`);
  const waiting = held ? undefined : write.load?.nameFor(changes);
  if (waiting) await write.run(sql`ALTER TABLE mirror_plan RENAME TO ${identifier(waiting)}`);
  const insert = await insertionOf(write, mirror, values, waiting ?? 'mirror_plan');
  if (waiting) write.load?.add({ ...mirror, plan: waiting, count: changes, insert });
  else await write.run(insert);
  return changes;
}
