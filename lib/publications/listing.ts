import { integer, join, sql, type Sql } from '@/lib/db/sql';
import { membersSql, type Slice } from '@/lib/directory/people';
import type { SiteReader } from '@/lib/documents/reader';
import type { Name } from '@/lib/rdf/namespaces';
import { visibleTo } from '@/lib/security/stamp';

export interface PaperSet {
  of: 'person' | 'concept' | 'organization';
  node: number;
}

export const PAPER_SORTS = ['newest', 'oldest', 'title'] as const;
export const AUTHOR_ROLES = ['first', 'last'] as const;

export interface PaperChoice extends Slice {
  sort: (typeof PAPER_SORTS)[number];
  year?: number;
  /** A sole author counts as first. */
  role?: (typeof AUTHOR_ROLES)[number];
  /** Words that the citation must hold. */
  text?: string;
}

export interface YearCount {
  /** Null for papers with no date. */
  year: number | null;
  count: number;
  /** As first or sole author, and as last author. Zero unless the papers are a person's. */
  first: number;
  last: number;
}

export interface PaperList {
  /** Of the whole set, whatever was chosen. */
  years: YearCount[];
  matches: number;
  papers: number[];
}

const MOST_WORDS = 8;

/** A query for the `paper`, `published` and author's `position` of each visible paper in a set. */
function papersIn(reader: SiteReader, { of, node }: PaperSet): Sql {
  const { viewer, ontology } = reader;
  if (of === 'concept') {
    return sql`
      SELECT paper, published, 'U' AS position FROM triple t JOIN paper_index ON paper = t.subject
      WHERE predicate = ${integer(ontology.id('vivo:hasSubjectArea'))} AND object = ${node} AND ${visibleTo(viewer, 't')}`;
  }
  const authorships = sql`authorship_index a WHERE ${visibleTo(viewer, 'a')}`;
  return of === 'person'
    ? sql`SELECT paper, published, author_position AS position FROM ${authorships} AND person = ${node}`
    : sql`SELECT DISTINCT paper, published, 'U' AS position FROM ${authorships} AND person = ANY (ARRAY(${membersSql(reader, node)}))`;
}

function textOfPaper({ viewer, ontology }: SiteReader, property: Name): Sql {
  return sql`(
    SELECT lower(value) FROM triple t JOIN node ON id = object
    WHERE subject = paper AND predicate = ${integer(ontology.id(property))} AND ${visibleTo(viewer, 't')} LIMIT 1)`;
}

/** One page of a set's papers, and the set's papers per year. */
export async function listPapers(reader: SiteReader, set: PaperSet, choice: PaperChoice): Promise<PaperList> {
  const conditions = [sql`true`];
  if (choice.year) conditions.push(sql`date_part('year', published) = ${choice.year}`);
  if (choice.role)
    conditions.push(choice.role === 'first' ? sql`position IN ('F', 'S')` : sql`position = 'L'`);
  const words = choice.text?.split(/\s+/).filter(Boolean).slice(0, MOST_WORDS) ?? [];
  if (words.length > 0) {
    const patterns = words.map(
      (word) =>
        `%${word
          .normalize('NFC')
          .toLowerCase()
          .replace(/[%_\\]/g, '\\$&')}%`,
    );
    conditions.push(
      sql`${textOfPaper(reader, 'prns:informationResourceReference')} LIKE ALL (${patterns}::text[])`,
    );
  }
  const order = {
    newest: sql`published DESC NULLS LAST, paper DESC`,
    oldest: sql`published, paper`,
    title: sql`ltrim(${textOfPaper(reader, 'rdfs:label')}, '["''“‘(') COLLATE "C", paper`,
  }[choice.sort];
  const isFiltered = conditions.length > 1;
  const inPosition = (codes: Sql): Sql =>
    set.of === 'person' ? sql`count(*) FILTER (WHERE position IN (${codes}))` : sql`0`;
  // Sets differ in size ten-thousandfold, so each gets its own plan.
  const [list] = await reader.db.rows<PaperList>(sql`
    WITH whole AS (${papersIn(reader, set)}),
      chosen AS (SELECT * FROM whole WHERE ${join(conditions, ' AND ')}),
      years AS (
        SELECT date_part('year', published) AS year, count(*), ${inPosition(sql`'F', 'S'`)} AS first, ${inPosition(sql`'L'`)} AS last
        FROM whole GROUP BY 1)
    SELECT (${isFiltered ? sql`SELECT count(*) FROM chosen` : sql`SELECT coalesce(sum(count), 0)::integer FROM years`}) AS matches,
      ARRAY(SELECT paper FROM chosen ORDER BY ${order} OFFSET ${choice.offset} LIMIT ${choice.limit}) AS papers,
      (SELECT coalesce(json_agg(y ORDER BY year), '[]') FROM years y) AS years`);
  return list ?? { years: [], matches: 0, papers: [] };
}

export async function listNewestPapers({ db, viewer }: SiteReader, limit: number): Promise<number[]> {
  const rows = await db.prepared<{ paper: number }>(sql`
    SELECT paper FROM paper_index p WHERE published <= current_date AND ${visibleTo(viewer, 'p')}
    ORDER BY published DESC, paper DESC LIMIT ${limit}`);
  return rows.map(({ paper }) => paper);
}
