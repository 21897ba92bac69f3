import { integer, join, sql, type Sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { readNames } from '@/lib/networks/read/node-names';
import { visibleTo } from '@/lib/security/stamp';
import { labelPairs, pairDepartments, readHomes } from './departments';
import type { Report, ReportChoice } from './table';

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

/**
 * Looking up each of a department's papers takes longer than the rest of its page, so two connections take half
 * each. Neighbouring ids share pages of an index, and stay together. `query` gets an array that may repeat a paper.
 */
async function readInHalves<Row>(
  reader: SiteReader,
  people: Sql,
  choice: ReportChoice,
  query: (papers: Sql) => Sql,
): Promise<Row[]> {
  const halves = [0, 1].map((half) =>
    reader.db.prepared<Row>(
      query(
        sql`ARRAY(SELECT paper FROM ${authorships(reader, people, choice)} AND paper / 256 % 2 = ${integer(half)})`,
      ),
    ),
  );
  return (await Promise.all(halves)).flat();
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

/** Each concept with its number of papers and the sum of its weights, and the number of all papers. */
interface Topics {
  topics: [concept: number, papers: number, weight: number][] | null;
  total: number;
}

export const TOPICS: Report = {
  title: 'Leading topics',
  columns: ['Topic', 'Publications', 'Percent of all'],
  method:
    'The concepts that weigh most in the publications, where a main topic weighs four times as much as a minor one.',
  empty: 'No topics are known for the publications of these years.',
  async read(reader, people, choice) {
    const halves = await readInHalves<Topics>(
      reader,
      people,
      choice,
      (papers) => sql`
        SELECT cardinality(ids) AS total, (
          SELECT json_agg(ARRAY[concept, papers, weight]::float8[]) FROM (
            SELECT concept, count(*) AS papers, sum(weight) AS weight FROM (
              SELECT unnest(concepts) AS concept, unnest(weights) AS weight FROM paper_topics WHERE paper = ANY (ids)) topic
            GROUP BY concept) summed) AS topics
        FROM (SELECT ARRAY(SELECT DISTINCT unnest(${papers})) AS ids OFFSET 0) own`,
    );
    const total = halves.reduce((sum, half) => sum + half.total, 0);
    const sums = new Map<number, { concept: number; papers: number; weight: number }>();
    for (const [concept, papers, weight] of halves.flatMap(({ topics }) => topics ?? [])) {
      const sum = sums.get(concept);
      sums.set(concept, {
        concept,
        papers: papers + (sum?.papers ?? 0),
        weight: weight + (sum?.weight ?? 0),
      });
    }
    const best = [...sums.values()]
      .sort((a, b) => b.weight - a.weight || a.concept - b.concept)
      .slice(0, choice.isWhole ? TOPICS_IN_A_FILE : ON_A_PAGE)
      .sort((a, b) => b.papers - a.papers || a.concept - b.concept);
    const names = await readNames(
      reader,
      best.map(({ concept }) => concept),
    );
    return best.map(({ concept, papers }) => ({
      labels: [names.get(concept) ?? { name: 'Untitled' }],
      counts: [papers, Math.round((1_000 * papers) / total) / 10],
    }));
  },
};

export const COLLABORATION: Report = {
  title: 'Collaboration between departments',
  columns: ['Department', 'With', 'Shared publications'],
  method:
    'Publications that somebody here wrote with somebody on this site in another department. People count under their present primary position.',
  empty: 'No publication of these years joins somebody here with another department.',
  async read(reader, people, choice) {
    const joint = (papers: Sql): Sql => sql`
      SELECT json_agg(authors) AS bylines FROM (
        SELECT array_agg(person) AS authors FROM authorship_index a
        WHERE paper = ANY (${papers}) AND ${visibleTo(reader.viewer, 'a')} GROUP BY paper HAVING count(*) > 1) joint`;
    const [halves, [here], homes] = await Promise.all([
      readInHalves<{ bylines: number[][] | null }>(reader, people, choice, joint),
      reader.db.prepared<{ people: number[] }>(sql`SELECT to_json(ARRAY(${people})) AS people`),
      readHomes(reader),
    ]);
    const bylines = halves.flatMap((half) => half.bylines ?? []);
    const pairs = pairDepartments(homes, new Set(here?.people), bylines);
    return labelPairs(choice.isWhole ? pairs : pairs.slice(0, ON_A_PAGE));
  },
};
