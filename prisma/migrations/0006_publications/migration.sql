-- `batch_id` is set while a record is a sender's own, and is cleared when the PubMed feed supplies the paper.
-- A record with a `typed_node` stands for a publication that was typed into the editor, and makes no node.
ALTER TABLE publication
  ADD title_key text COLLATE "C",
  ADD lead_key text COLLATE "C",
  ADD place_key text COLLATE "C",
  ADD batch_id integer,
  ADD typed_node integer,
  ADD merged_into integer;
CREATE INDEX publication_doi_idx ON publication USING hash (doi);
CREATE INDEX publication_pmcid_idx ON publication USING hash (pmcid);
CREATE INDEX publication_title_key_idx ON publication (title_key);
CREATE INDEX publication_lead_key_idx ON publication (lead_key);
CREATE INDEX publication_place_key_idx ON publication (place_key);
CREATE INDEX publication_typed_node_idx ON publication (typed_node) WHERE typed_node IS NOT NULL;
CREATE INDEX publication_merged_into_idx ON publication (merged_into) WHERE merged_into IS NOT NULL;

-- True while no link file lists it.
ALTER TABLE authorship ADD is_pushed boolean NOT NULL DEFAULT false;

-- Finds what was typed into the editor.
CREATE INDEX triple_edited_idx ON triple (predicate) WHERE graph = 5;

-- A `sender` is an account's id, or 0 for the command line.
CREATE TABLE push_batch (
  id serial PRIMARY KEY,
  sender integer NOT NULL,
  made_at timestamptz NOT NULL DEFAULT now(),
  name text NOT NULL,
  person integer,
  added integer NOT NULL,
  matched integer NOT NULL,
  failed integer NOT NULL,
  is_undone boolean NOT NULL DEFAULT false
);

-- An identifier is trusted if it came from the record's own sender or from a curator.
CREATE TABLE publication_source (
  identifier text COLLATE "C" NOT NULL,
  publication_id integer NOT NULL,
  sender integer NOT NULL,
  batch_id integer NOT NULL,
  is_trusted boolean NOT NULL,
  PRIMARY KEY (identifier, publication_id, sender)
);
CREATE INDEX publication_source_publication_id_idx ON publication_source (publication_id);
CREATE INDEX publication_source_batch_id_idx ON publication_source (batch_id);

CREATE TABLE push_link (
  authorship_id integer NOT NULL,
  sender integer NOT NULL,
  batch_id integer NOT NULL,
  PRIMARY KEY (authorship_id, sender)
);
CREATE INDEX push_link_batch_id_idx ON push_link (batch_id);

-- A record as it was before a batch revised it, and the hash that the batch left.
CREATE TABLE push_revision (
  batch_id integer NOT NULL,
  publication_id integer NOT NULL,
  before jsonb NOT NULL,
  hash text NOT NULL,
  PRIMARY KEY (batch_id, publication_id)
);

-- `state` is open, apart or merged. A merge notes the record that gave way and the authorships that changed sides.
CREATE TABLE doubtful_pair (
  id serial PRIMARY KEY,
  first_id integer NOT NULL,
  second_id integer NOT NULL,
  state text NOT NULL DEFAULT 'open',
  decided_at timestamptz,
  merged_id integer,
  moved integer[],
  UNIQUE (first_id, second_id)
);

-- The node that now answers for one that was merged into it.
CREATE TABLE node_successor (
  node integer PRIMARY KEY,
  successor integer NOT NULL
);
