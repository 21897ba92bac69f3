import { integer, join, sql, type Sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { named, textOf, triplesOf, type Named } from '@/lib/networks/read/names';
import { visibleTo } from '@/lib/security/stamp';
import type { Report, ReportChoice } from './table';

// Circles differ in size ten-thousandfold, so these statements are planned each time.

const ON_A_PAGE = 15;
const TOPICS_IN_A_FILE = 1_000;
const NO_PAPERS = 'The people here have no publications in these years.';

/** The visible authorships of some people, as `a`. */
function authorships({ viewer }: SiteReader, people: Sql, { from, to }: ReportChoice): Sql {
  const conditions = [
    sql`a.person = ANY (ARRAY(${people}))`,
    visibleTo(viewer, 'a'),
    ...(from ? [sql`a.published >= make_date(${from}, 1, 1)`] : []),
    ...(to ? [sql`a.published <= make_date(${to}, 12, 31)`] : []),
  ];
  return sql`authorship_index a WHERE ${join(conditions, ' AND ')}`;
}

export const OUTPUT: Report = {
  title: 'Output by year',
  columns: ['Year', 'Publications', 'As first or last author', 'People who published'],
  method: 'A publication counts once, however many of its authors are here, and whenever they joined.',
  empty: NO_PAPERS,
  async read(reader, people, choice) {
    const rows = await reader.db.rows<{ year: number | null; counts: number[] }>(sql`
      SELECT date_part('year', published) AS year, ARRAY[count(DISTINCT paper),
        count(DISTINCT paper) FILTER (WHERE author_position IN ('F', 'S', 'L')), count(DISTINCT person)]::integer[] AS counts
      FROM ${authorships(reader, people, choice)} GROUP BY 1 ORDER BY 1 DESC NULLS LAST`);
    return rows.map(({ year, counts }) => ({ labels: [{ name: year ?? 'No date' }], counts }));
  },
};

export const TOPICS: Report = {
  title: 'Leading topics',
  columns: ['Topic', 'Publications', 'Percent of all'],
  method:
    'The concepts that weigh most in the publications, where a main topic weighs four times as much as a minor one.',
  empty: 'No topics are known for the publications of these years.',
  async read(reader, people, choice) {
    const rows = await reader.db.rows<Named & { counts: number[] }>(sql`
      WITH own AS (SELECT ARRAY(SELECT DISTINCT paper FROM ${authorships(reader, people, choice)}) AS ids)
      SELECT ${named(reader, sql`best.concept`)},
        ARRAY[papers, round(100.0 * papers / (SELECT cardinality(ids) FROM own), 1)]::float8[] AS counts FROM (
        SELECT concept, count(*) AS papers FROM (
          SELECT unnest(concepts) AS concept, unnest(weights) AS weight FROM paper_topics
          WHERE paper = ANY ((SELECT ids FROM own)::integer[])) topic
        GROUP BY concept ORDER BY sum(weight) DESC, concept LIMIT ${integer(choice.isWhole ? TOPICS_IN_A_FILE : ON_A_PAGE)}) best
      ORDER BY papers DESC, concept`);
    return rows.map(({ counts, ...concept }) => ({ labels: [concept], counts }));
  },
};

interface Department {
  node: number;
  name: string;
  institution: string | null;
}

/** With its institution, where another of them has the same name. */
async function nameDepartments(reader: SiteReader, nodes: number[]): Promise<Map<number, string>> {
  const parent = sql`(SELECT object FROM ${triplesOf(reader, sql`unit.id`, 'vivo:subOrganizationWithin')} LIMIT 1)`;
  const rows = await reader.db.prepared<Department>(sql`
    SELECT node, name, CASE WHEN count(*) OVER (PARTITION BY name) > 1 THEN institution END AS institution FROM (
      SELECT unit.id AS node, coalesce(${textOf(reader, sql`unit.id`, 'rdfs:label')}, 'Untitled') AS name,
        ${textOf(reader, parent, 'rdfs:label')} AS institution
      FROM unnest(${[...new Set(nodes)]}::integer[]) unit (id)) named`);
  return new Map(
    rows.map(({ node, name, institution }) => [node, institution ? `${name}, ${institution}` : name]),
  );
}

export const COLLABORATION: Report = {
  title: 'Collaboration between departments',
  columns: ['Department', 'With', 'Shared publications'],
  method:
    'Publications that somebody here wrote with somebody on this site in another department. People count under their present primary position.',
  empty: 'No publication of these years joins somebody here with another department.',
  async read(reader, people, choice) {
    const { db, viewer, ontology } = reader;
    // The planner cannot size these sets, and only a full join keeps it from a nested loop.
    const pairs = await db.rows<{ ends: number[]; count: number }>(sql`
      WITH joint AS (
          SELECT paper, array_agg(person) AS authors FROM authorship_index a
          WHERE paper = ANY (ARRAY(SELECT paper FROM ${authorships(reader, people, choice)})) AND ${visibleTo(viewer, 'a')}
          GROUP BY paper HAVING count(*) > 1),
        homes AS MATERIALIZED (
          SELECT person, organization, person IN (${people}) AS is_here FROM membership_index m
          WHERE person = ANY (ARRAY(SELECT unnest(authors) FROM joint)) AND is_primary AND ${visibleTo(viewer, 'm')}
            AND (organization IN (SELECT subject FROM triple
              WHERE predicate = ${integer(ontology.id('rdf:type'))} AND object = ${integer(ontology.id('vivo:Department'))})) IS TRUE),
        shared AS (
          SELECT array_agg(organization) AS every, array_agg(organization) FILTER (WHERE is_here) AS here FROM (
            SELECT paper, organization, bool_or(is_here) AS is_here
            FROM (SELECT paper, unnest(authors) AS person FROM joint) author FULL JOIN homes USING (person)
            GROUP BY 1, 2 HAVING organization IS NOT NULL) unit
          GROUP BY paper HAVING count(*) > 1)
      SELECT ARRAY[least(mine, theirs), greatest(mine, theirs)] AS ends, count(*)
      FROM shared, unnest(here) mine, unnest(every) theirs
      WHERE mine <> theirs AND (mine < theirs OR theirs <> ALL (here))
      GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${choice.isWhole ? null : ON_A_PAGE}`);
    const ends = pairs.flatMap((pair) => pair.ends);
    const names = await nameDepartments(reader, ends);
    // The department in more of the pairs goes first, so that one department's partners line up.
    const uses = new Map<number, number>();
    for (const node of ends) uses.set(node, (uses.get(node) ?? 0) + 1);
    return pairs.map((pair) => ({
      labels: pair.ends
        .sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0))
        .map((node) => ({ node, name: names.get(node) ?? 'Untitled' })),
      counts: [pair.count],
    }));
  },
};
