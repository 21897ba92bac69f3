// Every row of `triple` that SPARQL reads is read in this file, under the viewer's visibility condition.
import { identifier, integer, sql, type Sql } from '@/lib/db/sql';
import { PREDICATES_IN_USE } from '@/lib/graph/settle';
import { visibleTo } from '@/lib/security/stamp';
import type { Viewer } from '@/lib/security/viewer';
import type { Slot, Triple } from '@/lib/sparql/algebra';
import type { Column, Columns, Relation, Translation } from './relation';

/** Whether the slot's value is there before its pattern is read. */
export const isAnchored = (slot: Slot, known: Columns): boolean =>
  slot.kind !== 'variable' || known.get(slot.value)?.isOptional === false;

/** Makes each constant and each repeated variable a condition on its column. */
export function bindSlots(from: Sql, pairs: [Slot, Column][], t: Translation): Relation {
  const where: Sql[] = [];
  const columns = new Map<string, Column>();
  for (const [slot, column] of pairs) {
    const required = slot.kind === 'variable' ? columns.get(slot.value)?.sql : integer(t.idOf(slot));
    if (required) where.push(sql`${column.sql} = ${required}`);
    else columns.set(slot.value, column);
  }
  return { from: [from], where, columns };
}

export function translateTriple(
  { subject, predicate, object }: Triple,
  known: Columns,
  t: Translation,
): Relation {
  const alias = t.alias();
  const row = identifier(alias);
  const stored = { type: 'node', isOptional: false } as const;
  const relation = bindSlots(
    sql`triple ${row}`,
    [
      [subject, { ...stored, sql: sql`${row}.subject`, isResource: true }],
      [predicate, { ...stored, sql: sql`${row}.predicate`, isResource: true }],
      [object, { ...stored, sql: sql`${row}.object`, kind: sql`${row}.object_kind` }],
    ],
    t,
  );
  relation.where.push(visibleTo(t.viewer, alias));
  // No index leads with the object, so it is looked for under each predicate in turn.
  if (isAnchored(object, known) && !isAnchored(subject, known) && !isAnchored(predicate, known))
    relation.where.push(sql`${row}.predicate = ANY (${PREDICATES_IN_USE})`);
  return relation;
}

/** Every subject and object in the viewer's graph, as `id`. */
export function graphNodes(viewer: Viewer): Sql {
  return sql`SELECT subject AS id FROM triple g WHERE ${visibleTo(viewer, 'g')}
    UNION SELECT object FROM triple g WHERE ${visibleTo(viewer, 'g')}`;
}

const occurs = (viewer: Viewer, condition: Sql): Sql =>
  sql`EXISTS (SELECT FROM triple g WHERE ${condition} AND ${visibleTo(viewer, 'g')} OFFSET 0)`;

export function isGraphNode(id: Sql, viewer: Viewer): Sql {
  const asObject = sql`g.predicate = ANY (${PREDICATES_IN_USE}) AND g.object = ${id}`;
  return sql`(${occurs(viewer, sql`g.subject = ${id}`)} OR ${occurs(viewer, asObject)})`;
}

/** Whether the viewer's graph has the node in any position. */
export function isInGraph(id: Sql, viewer: Viewer): Sql {
  return sql`(${occurs(viewer, sql`g.predicate = ${id}`)} OR ${isGraphNode(id, viewer)})`;
}
