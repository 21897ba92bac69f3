-- The search index. lib/search/index/ describes the packed columns.

CREATE TABLE search_state (
  id integer PRIMARY KEY CHECK (id = 1),
  format integer NOT NULL DEFAULT 0,
  class_digests jsonb NOT NULL DEFAULT '{}',
  cleared_at_passage integer NOT NULL DEFAULT 0,
  last_passage integer NOT NULL DEFAULT 0,
  visitor_salt uuid NOT NULL DEFAULT gen_random_uuid()
);
INSERT INTO search_state (id) VALUES (1);

CREATE TABLE search_audience (
  id serial PRIMARY KEY,
  level smallint NOT NULL,
  owners integer[]
);

CREATE TABLE search_block (
  kind text NOT NULL,
  block integer NOT NULL,
  digest text NOT NULL,
  records bytea NOT NULL,
  PRIMARY KEY (kind, block)
);
ALTER TABLE search_block ALTER records SET STORAGE EXTERNAL;

CREATE TABLE search_word (
  word text COLLATE "C" NOT NULL,
  segment integer NOT NULL,
  stem text COLLATE "C",
  postings bytea NOT NULL,
  PRIMARY KEY (word, segment)
);
ALTER TABLE search_word ALTER postings SET STORAGE EXTERNAL;
CREATE INDEX search_word_stem_idx ON search_word (stem) WHERE stem IS NOT NULL;

CREATE TABLE search_name (
  key text COLLATE "C" NOT NULL,
  node integer NOT NULL,
  fit smallint NOT NULL,
  prominence smallint NOT NULL,
  level smallint NOT NULL,
  owners integer[],
  PRIMARY KEY (key, node) INCLUDE (fit, prominence, level)
);
CREATE INDEX search_name_node_idx ON search_name (node);

-- The thesaurus. A null `term_set` marks the descriptor's own name, which is in all its sets.
CREATE TABLE search_term (
  key text COLLATE "C" NOT NULL,
  descriptor text COLLATE "C" NOT NULL,
  term_set smallint,
  PRIMARY KEY (key, descriptor)
);

CREATE TABLE search_stale_descriptor (
  ui text COLLATE "C" PRIMARY KEY
);

CREATE FUNCTION note_stale_descriptors() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO search_stale_descriptor SELECT ui FROM written WHERE term_sets IS NOT NULL ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;
CREATE TRIGGER descriptor_added AFTER INSERT ON descriptor REFERENCING NEW TABLE AS written
  FOR EACH STATEMENT EXECUTE FUNCTION note_stale_descriptors();
CREATE TRIGGER descriptor_changed AFTER UPDATE ON descriptor REFERENCING NEW TABLE AS written
  FOR EACH STATEMENT EXECUTE FUNCTION note_stale_descriptors();

-- Who searched for what, for the top searches. `visitor` is a keyed hash.
CREATE TABLE search_use (
  day date NOT NULL,
  phrase text COLLATE "C" NOT NULL,
  visitor text COLLATE "C" NOT NULL,
  PRIMARY KEY (day, phrase, visitor)
);
