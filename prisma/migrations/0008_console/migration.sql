-- What imported ontologies say beyond the ontology tables, kept so that it can be exported again. `triples` holds
-- the values of one subject's predicate, with the blank nodes that hang on them.
CREATE TABLE ontology_statement (
  subject text NOT NULL,
  predicate text NOT NULL,
  triples jsonb NOT NULL,
  PRIMARY KEY (subject, predicate)
);

-- One import. `step` is check or apply, and `state` is how that step stands: draft, waiting, running, done, failed or
-- discarded. A load without a user was made by a command.
CREATE TABLE feed_load (
  id serial PRIMARY KEY,
  user_id integer REFERENCES user_account (id),
  name text NOT NULL DEFAULT '',
  step text NOT NULL DEFAULT 'check',
  state text NOT NULL DEFAULT 'draft',
  is_forced boolean NOT NULL DEFAULT false,
  started_at timestamptz NOT NULL DEFAULT now(),
  finished_at timestamptz,
  progress text,
  error text,
  kinds text[] NOT NULL DEFAULT '{}',
  report jsonb
);

-- An upload, kept until its load is applied or discarded. It has no size until all of it has arrived.
CREATE TABLE feed_file (
  id serial PRIMARY KEY,
  load_id integer NOT NULL REFERENCES feed_load (id) ON DELETE CASCADE,
  name text NOT NULL,
  size double precision,
  UNIQUE (load_id, name)
);

CREATE TABLE feed_chunk (
  file_id integer NOT NULL REFERENCES feed_file (id) ON DELETE CASCADE,
  place integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (file_id, place)
);

-- How often something happened on a day. Nothing here tells one visitor from another.
CREATE TABLE usage_count (
  day date NOT NULL,
  kind text NOT NULL,
  name text COLLATE "C" NOT NULL,
  count integer NOT NULL,
  PRIMARY KEY (day, kind, name)
);

-- A profile that was deleted, or with `kept` merged into another. `former_view` is the choice to give it back.
CREATE TABLE node_removal (
  node integer PRIMARY KEY,
  name text NOT NULL,
  kept integer,
  former_view integer,
  removed_at timestamptz NOT NULL DEFAULT now()
);

-- The triples that a person holds only because others were merged into them.
CREATE TABLE merge_copy (
  kept integer NOT NULL,
  subject integer NOT NULL,
  predicate integer NOT NULL,
  object integer NOT NULL,
  PRIMARY KEY (kept, subject, predicate, object)
);

-- A feed does not take the preference away from an alias that somebody chose.
ALTER TABLE alias ADD is_chosen boolean NOT NULL DEFAULT false;
