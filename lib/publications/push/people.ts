import { integers, sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { requireAction, requireEditable, requireTarget } from '@/lib/editing/access';
import { findLocalNode } from '@/lib/editing/links';
import { CollegiumError, isCollegiumError } from '@/lib/errors';
import { findMovedNode } from '@/lib/moving/moved-nodes';
import { findAuthor, type PersonName } from '@/lib/publications/author-match';
import type { Entry } from '@/lib/publications/formats/entry';
import { visibleTo } from '@/lib/security/stamp';

/** Someone to whom the sender may add publications. */
export interface Person extends PersonName {
  node: number;
  key: string;
  name: string;
}

/** Refuses unless the viewer may add to this person's publications. */
export async function requirePerson(reader: SiteReader, node: number): Promise<Person> {
  const profile = await requireEditable(reader, node);
  const [person] = await reader.db.prepared<Omit<Person, 'node'>>(sql`
    SELECT internal_username AS key, concat_ws(' ', first_name, last_name) AS name, first_name AS "firstName",
      middle_name AS "middleName", last_name AS "lastName", orcid
    FROM person LEFT JOIN person_orcid USING (internal_username)
    WHERE id = (SELECT internal_id::integer FROM internal_node_map
      WHERE node = ${node} AND class = ${reader.ontology.id('foaf:Person')} AND internal_type = 'Person')`);
  if (!person) throw new CollegiumError('bad-input', `“${profile.name}” is not a person.`);
  requireAction(reader.viewer, requireTarget(reader, profile, 'vivo:authorInAuthorship'), 'create');
  return { ...person, node };
}

export async function requirePersonAt(reader: SiteReader, uri: string): Promise<Person> {
  try {
    return await requirePerson(
      reader,
      (await findLocalNode(reader, uri)) ?? (await findMovedNode(reader.db, uri)) ?? 0,
    );
  } catch (cause) {
    if (!isCollegiumError(cause) || cause.code === 'bad-input') throw cause;
    const reason =
      cause.code === 'not-found'
        ? 'is not a person on this site'
        : 'is someone whose publications you may not edit';
    throw new CollegiumError(cause.code, `${uri.slice(0, 200)} ${reason}.`, { cause });
  }
}

export interface Authors {
  people: Person[];
  /** Why each of the others whom the record names by URI was left out. */
  refusals: string[];
}

function remembering<Key>(find: (key: Key) => Promise<Person>): (key: Key) => Promise<Person | string> {
  const known = new Map<Key, Person | string>();
  return async (key) => {
    const found =
      known.get(key) ??
      (await find(key).catch((error: unknown) => {
        if (isCollegiumError(error)) return error.message;
        throw error;
      }));
    known.set(key, found);
    return found;
  };
}

/** The nodes that hold each ORCID iD and e-mail address that the viewer may see. */
async function readHolders({ db, ontology, viewer }: SiteReader): Promise<Map<string, number[]>> {
  const rows = await db.rows<{ value: string; nodes: number[] }>(sql`
    SELECT lower(value) AS value, array_agg(DISTINCT subject) AS nodes FROM triple t JOIN node ON id = object
    WHERE predicate = ANY (${integers([ontology.id('vivo:orcidId'), ontology.id('vivo:email')])}) AND ${visibleTo(viewer, 't')}
    GROUP BY 1`);
  return new Map(rows.map(({ value, nodes }) => [value.replace(/^https?:\/\/orcid\.org\//, ''), nodes]));
}

/** Gives a function that finds an entry's authors: those it names by URI, else `named`, else by ORCID iD or e-mail. */
export function authorFinder(reader: SiteReader, named?: Person): (entry: Entry) => Promise<Authors> {
  const byUri = remembering((uri: string) => requirePersonAt(reader, uri));
  const byNode = remembering((node: number) => requirePerson(reader, node));
  let holders: Map<string, number[]> | undefined;
  return async ({ people: uris, emails, paper: { authors } }) => {
    const people = new Map<number, Person>(named ? [[named.node, named]] : []);
    const refusals: string[] = [];
    for (const uri of uris) {
      const found = await byUri(uri);
      if (typeof found === 'string') refusals.push(found);
      else people.set(found.node, found);
    }
    const orcids = authors.flatMap(({ orcid }) => orcid ?? []);
    for (const mark of named || uris.length > 0 ? [] : [...orcids, ...emails]) {
      holders ??= await readHolders(reader);
      for (const node of holders.get(mark.toLowerCase()) ?? []) {
        const found = await byNode(node);
        if (typeof found === 'string') continue;
        // An address may be an office's, and an iD may be attached to the wrong author, so the author list must agree.
        const orcid = orcids.includes(mark) ? mark : found.orcid;
        if (findAuthor({ ...found, orcid }, authors) !== null) people.set(node, found);
      }
    }
    return { people: [...people.values()], refusals };
  };
}
