-- Each concept and its weight again, in four bytes each. A report reads those of thousands of papers, and PostgreSQL
-- joins bytes much faster than it unnests arrays.
ALTER TABLE paper_topics ADD COLUMN packed bytea NOT NULL DEFAULT '';
UPDATE paper_topics SET packed = (
  SELECT string_agg(int4send(concept) || float4send(weight), '' ORDER BY concept)
  FROM unnest(concepts, weights) topic (concept, weight))
WHERE concepts <> '{}';
ALTER TABLE paper_topics ALTER COLUMN packed DROP DEFAULT;
