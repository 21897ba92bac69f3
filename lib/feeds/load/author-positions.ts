import { analyze, copyRows, inBatches } from '@/lib/db/bulk';
import { sql, type Sql } from '@/lib/db/sql';
import type { Write } from '@/lib/graph/write';
import { findAuthor, positionCode } from '@/lib/publications/author-match';
import type { Author } from '@/lib/publications/paper';

interface LinkedPaper {
  authors: string;
  links: (Parameters<typeof findAuthor>[0] & { id: number })[];
}

/** Finds each person in their paper's author list, for the authorship rows that `links` selects. */
export async function placeAuthors(write: Write, links: Sql): Promise<void> {
  await write.run(sql`
    CREATE TEMP TABLE author_places (id integer, author_rank integer, author_count integer, author_position text)`);
  const papers = sql`
    SELECT p.authors, linked.links FROM publication p JOIN (
      SELECT a.publication_id AS id, json_agg(json_build_object('id', a.id, 'firstName', first_name,
        'middleName', middle_name, 'lastName', last_name, 'orcid', orcid)) AS links
      FROM (${links}) a JOIN person USING (internal_username) LEFT JOIN person_orcid USING (internal_username)
      GROUP BY a.publication_id) linked USING (id)
    WHERE p.hash IS NOT NULL`;
  for await (const batch of inBatches<LinkedPaper>(write, papers)) {
    const places = batch.flatMap((paper) => {
      const authors = JSON.parse(paper.authors) as Author[];
      return paper.links.map((person) => {
        const index = findAuthor(person, authors);
        return {
          id: person.id,
          author_rank: index === null ? null : index + 1,
          author_count: authors.length,
          author_position: positionCode(index, authors.length),
        };
      });
    });
    await copyRows(write, 'author_places', places);
  }
  await analyze(write, 'author_places');
  await write.run(sql`
    UPDATE authorship a SET (author_rank, author_count, author_position) = (n.author_rank, n.author_count, n.author_position)
    FROM author_places n WHERE a.id = n.id
      AND (a.author_rank, a.author_count, a.author_position) IS DISTINCT FROM (n.author_rank, n.author_count, n.author_position);
    DROP TABLE author_places`);
}
