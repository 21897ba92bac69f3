-- The node that answers for a URI of another site, or for a blank node. `key` is a hash of that name.
CREATE TABLE moved_node (
  key uuid PRIMARY KEY,
  node integer NOT NULL
);
CREATE INDEX moved_node_node_idx ON moved_node (node);

-- A work that came with a page of its own, and keeps it though none of its authors has a profile.
ALTER TABLE publication ADD is_standalone boolean;

-- A node that describes one of the subject's triples, and shows only where that triple does.
CREATE TABLE connection_detail (
  node integer PRIMARY KEY,
  subject integer NOT NULL
);
CREATE INDEX connection_detail_subject_idx ON connection_detail (subject);

-- Tables that a site has loaded for its own data maps. A column is numeric if all its values are plain numbers.
CREATE TABLE loaded_table (
  name text PRIMARY KEY,
  columns text[] NOT NULL,
  numeric_columns text[] NOT NULL,
  row_count integer NOT NULL,
  digest text NOT NULL,
  loaded_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE loaded_row (
  table_name text NOT NULL,
  number integer NOT NULL,
  cells text[] NOT NULL,
  PRIMARY KEY (table_name, number)
);

ALTER TABLE data_map ADD map_group text NOT NULL DEFAULT '';

-- The last run of one of a site's own maps.
CREATE TABLE data_map_run (
  name text PRIMARY KEY,
  ran_at timestamptz NOT NULL DEFAULT now(),
  triples integer NOT NULL,
  unlinked integer NOT NULL
);
