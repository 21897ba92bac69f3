import { integer, sql, type Sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { visibleTo } from '@/lib/security/stamp';

/** A visible co-author triple. */
export interface Tie {
  from: number;
  to: number;
  score: number;
  shared: number;
  lastYear: number | null;
}

async function readTies(
  { db, viewer, ontology }: SiteReader,
  people: readonly number[],
  condition: Sql,
): Promise<Tie[]> {
  return db.prepared(sql`
    SELECT t.* FROM unnest(${people}::integer[]) anchor (id), LATERAL (
      SELECT subject AS "from", object AS "to", coalesce(score, weight) AS score, coalesce(shared, 0) AS shared,
        date_part('year', last_date) AS "lastYear"
      FROM triple t WHERE predicate = ${integer(ontology.id('prns:coAuthorOf'))} AND ${condition} AND ${visibleTo(viewer, 't')}
      OFFSET 0) t`);
}

export const readTiesFrom = (reader: SiteReader, people: readonly number[]): Promise<Tie[]> =>
  readTies(reader, people, sql`subject = anchor.id`);

export const readTiesTo = (reader: SiteReader, people: readonly number[]): Promise<Tie[]> =>
  readTies(reader, people, sql`object = anchor.id`);

/** Each pair once. */
export const readTiesAmong = (reader: SiteReader, people: readonly number[]): Promise<Tie[]> =>
  readTies(
    reader,
    people,
    sql`subject = anchor.id AND object > anchor.id AND object + 0 IN (SELECT unnest(${people}::integer[]))`,
  );

export const strongestFirst = (a: Tie, b: Tie): number => b.score - a.score || a.from - b.from || a.to - b.to;
