import { integer, sql, type Sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { textOf, triplesOf } from '@/lib/networks/read/names';
import { visibleTo } from '@/lib/security/stamp';
import type { ReportRow } from './table';

interface Home {
  department: number;
  /** The person is one of those whom the report is about. */
  isHere: boolean;
}

interface Pair {
  ends: [lower: number, higher: number];
  count: number;
}

/** The departments of these authors' primary positions. */
async function readHomes(
  { db, viewer, ontology }: SiteReader,
  people: Sql,
  authors: ReadonlySet<number>,
): Promise<Map<number, Home[]>> {
  const [found] = await db.prepared<{
    homes: [person: number, department: number][] | null;
    here: number[];
  }>(sql`
    SELECT json_agg(ARRAY[person, organization]) AS homes, to_json(ARRAY(${people})) AS here FROM membership_index m
    WHERE person = ANY (${`{${[...authors].join()}}`}::integer[]) AND is_primary AND ${visibleTo(viewer, 'm')}
      AND (organization IN (SELECT subject FROM triple
        WHERE predicate = ${integer(ontology.id('rdf:type'))} AND object = ${integer(ontology.id('vivo:Department'))})) IS TRUE`);
  const here = new Set(found?.here);
  const homes = new Map<number, Home[]>();
  for (const [person, department] of found?.homes ?? [])
    homes.set(person, [...(homes.get(person) ?? []), { department, isHere: here.has(person) }]);
  return homes;
}

/** Counts the papers, given by their authors, that join one of `people` with another department. The most come first. */
export async function pairDepartments(
  reader: SiteReader,
  people: Sql,
  bylines: readonly number[][],
): Promise<Pair[]> {
  const authors = new Set<number>();
  for (const byline of bylines) for (const person of byline) authors.add(person);
  const homes = await readHomes(reader, people, authors);
  const pairs = new Map<string, Pair>();
  for (const byline of bylines) {
    const hasOneHere = new Map<number, boolean>();
    for (const person of byline)
      for (const { department, isHere } of homes.get(person) ?? [])
        hasOneHere.set(department, isHere || hasOneHere.get(department) === true);
    if (hasOneHere.size < 2) continue;
    for (const [lower, isLowerHere] of hasOneHere) {
      for (const [higher, isHigherHere] of hasOneHere) {
        if (lower >= higher || !(isLowerHere || isHigherHere)) continue;
        const key = `${lower} ${higher}`;
        const pair = pairs.get(key);
        if (pair) pair.count++;
        else pairs.set(key, { ends: [lower, higher], count: 1 });
      }
    }
  }
  return [...pairs.values()].sort(
    (a, b) => b.count - a.count || a.ends[0] - b.ends[0] || a.ends[1] - b.ends[1],
  );
}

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

/** The department in more of the pairs goes first, so that one department's partners line up. */
export async function labelPairs(reader: SiteReader, pairs: readonly Pair[]): Promise<ReportRow[]> {
  const ends = pairs.flatMap((pair) => pair.ends);
  const names = await nameDepartments(reader, ends);
  const uses = new Map<number, number>();
  for (const node of ends) uses.set(node, (uses.get(node) ?? 0) + 1);
  return pairs.map((pair) => ({
    labels: pair.ends
      .toSorted((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0))
      .map((node) => ({ node, name: names.get(node) ?? 'Untitled' })),
    counts: [pair.count],
  }));
}
