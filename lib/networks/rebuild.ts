import { sql } from '@/lib/db/sql';
import { mirrorCoAuthors } from './co-authors';
import { mirrorConceptPeople, mirrorResearchAreas } from './concepts';
import { idsOf, type Upkeep } from './context';
import { mirrorSimilar } from './similar-people';
import { SimilarityIndex, type Vector } from './similarity';
import { loadVectors, storeVectors } from './vectors';

/** How a rebuild takes its turns: all in one write, or in many short ones. */
export interface Pace {
  step<Result>(work: (upkeep: Upkeep) => Promise<Result>): Promise<Result>;
  /** Runs `work` on consecutive parts of `ids`, a step for each. */
  inParts(ids: readonly number[], work: (upkeep: Upkeep, part: number[]) => Promise<void>): Promise<void>;
}

/** Makes every score anew from the links, the papers' topics and the concepts' uniqueness. */
export async function rebuildScores({ step, inParts }: Pace): Promise<void> {
  const people = await step((upkeep) =>
    idsOf(upkeep, sql`SELECT person FROM authorship_index UNION SELECT person FROM person_vector`),
  );
  await inParts(people, async (upkeep, part) => {
    await mirrorResearchAreas(upkeep, part);
    await mirrorCoAuthors(upkeep, part);
    await storeVectors(upkeep, part);
  });

  const concepts = await step((upkeep) =>
    idsOf(
      upkeep,
      sql`SELECT concept FROM concept_weight
        UNION SELECT subject FROM triple WHERE predicate = ${upkeep.term('prns:uniquenessWeight')}`,
    ),
  );
  await inParts(concepts, mirrorConceptPeople);

  const vectors = new Map<number, Vector>();
  let index: SimilarityIndex | undefined;
  let readAt = -1;
  await inParts(people, async (upkeep, part) => {
    // An edit between two steps may have hidden something.
    const changed = await loadVectors(upkeep, sql`change_id > ${readAt}`, vectors);
    readAt = upkeep.changeId;
    const current = (index = changed || !index ? new SimilarityIndex(vectors) : index);
    await mirrorSimilar(upkeep, new Map(part.map((person) => [person, current.mostSimilar(person)])));
  });
}
