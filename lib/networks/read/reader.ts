import { integer, sql, type Sql } from '@/lib/db/sql';
import type { Reader } from '@/lib/graph/read';
import type { Ontology } from '@/lib/ontology/ontology';
import type { Name } from '@/lib/rdf/namespaces';
import { visibleTo } from '@/lib/security/stamp';

export interface NetworkReader extends Reader {
  ontology: Ontology;
}

/** A person, concept or other node, with what a link to it needs. */
export interface Named {
  node: number;
  name: string;
  alias: string | null;
}

/** A subject's visible triples of one property, as `t`. */
export function triplesOf({ ontology, viewer }: NetworkReader, subject: Sql | number, property: Name): Sql {
  return sql`triple t WHERE t.subject = ${subject} AND t.predicate = ${integer(ontology.id(property))} AND ${visibleTo(viewer, 't')}`;
}

/** The text of the first such triple. */
export function textOf(reader: NetworkReader, subject: Sql, property: Name): Sql {
  return sql`(SELECT (SELECT value FROM node WHERE id = t.object) FROM ${triplesOf(reader, subject, property)} LIMIT 1)`;
}

/** The columns of `Named`, for a node that the viewer may see. It must not be given as a column of `t`. */
export function named(reader: NetworkReader, node: Sql): Sql {
  return sql`${node} AS node,
    coalesce(${textOf(reader, node, 'prns:fullName')}, ${textOf(reader, node, 'rdfs:label')}, 'Untitled') AS name,
    (SELECT spelling FROM alias WHERE alias.node = ${node} AND is_preferred) AS alias`;
}

export interface NamedPerson extends Named {
  lastName: string | null;
  papers: number;
}

/** Leaves out anybody whom the viewer may not see. */
export async function readPeople(
  reader: NetworkReader,
  people: readonly number[],
): Promise<Map<number, NamedPerson>> {
  const rows = await reader.db.prepared<NamedPerson>(sql`
    SELECT ${named(reader, sql`p.person`)}, ${textOf(reader, sql`p.person`, 'foaf:lastName')} AS "lastName",
      coalesce((SELECT papers FROM person_vector WHERE person = p.person), 0) AS papers
    FROM person_index p WHERE person = ANY (${people}::integer[]) AND ${visibleTo(reader.viewer, 'p')}`);
  return new Map(rows.map((row) => [row.node, row]));
}
