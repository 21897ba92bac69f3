import { inShares } from '@/lib/db/parallel';
import { sql } from '@/lib/db/sql';
import { mirrorNetwork, type Upkeep } from './context';
import { linksWith, nodesIn, weightOf } from './formulas';

export async function mirrorCoAuthors(upkeep: Upkeep, people: readonly number[]): Promise<void> {
  if (people.length === 0) return;
  // Both directions add the same terms in the same order, so that they agree to the last digit.
  const rows = await inShares(
    upkeep,
    (isShared) => sql`
    SELECT scope.node AS subject, pair.*, ${weightOf(sql`score`)} AS weight, -score AS rank, NULL::boolean AS flag
    FROM (${nodesIn(people)}) scope, LATERAL (
      SELECT other.person AS object, sum(own.a * other.a * own.y * share ORDER BY own.paper)::real AS score,
        count(*) AS shared, min(own.published) AS first_date, max(own.published) AS last_date
      FROM (${linksWith('person', sql`scope.node`)}) own,
        LATERAL (SELECT share FROM paper_topics WHERE paper = own.paper AND share > 0 OFFSET 0) topics,
        LATERAL (${linksWith('paper', sql`own.paper`)}) other
      WHERE other.person <> scope.node GROUP BY other.person) pair
    WHERE ${isShared(sql`scope.node`)}`,
  );
  await mirrorNetwork(upkeep, {
    type: 'foaf:Person',
    property: 'prns:coAuthorOf',
    scope: nodesIn(people),
    hasDetails: true,
    rows,
  });
}
