-- RDF gives somebody's physical neighbours but not their room. These are the PersonIDs that it gave, until HR replaces the row.
ALTER TABLE person ADD moved_neighbors integer[];
-- The same people, as nodes.
ALTER TABLE person_place ADD neighbors integer[];
