-- Reports ask for the authors of thousands of papers, which this answers without the table.
DROP INDEX authorship_index_paper_idx;
CREATE INDEX authorship_index_paper_idx ON authorship_index (paper) INCLUDE (person, author_rank, level);
