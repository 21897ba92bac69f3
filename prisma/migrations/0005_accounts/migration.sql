ALTER TABLE user_account
  ADD login text UNIQUE,
  ADD password_hash text,
  ADD is_suspended boolean NOT NULL DEFAULT false;

CREATE TABLE secret (
  name text PRIMARY KEY,
  value text NOT NULL
);

CREATE TABLE credential (
  id serial PRIMARY KEY,
  user_id integer NOT NULL REFERENCES user_account (id),
  kind text NOT NULL,
  hash text NOT NULL UNIQUE,
  name text NOT NULL DEFAULT '',
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz
);
CREATE INDEX credential_user_id_idx ON credential (user_id);

CREATE TABLE designated_proxy (
  owner_id integer NOT NULL REFERENCES user_account (id),
  proxy_id integer NOT NULL REFERENCES user_account (id),
  PRIMARY KEY (proxy_id, owner_id)
);

CREATE TABLE default_proxy (
  proxy_id integer NOT NULL REFERENCES user_account (id),
  institution text NOT NULL DEFAULT '',
  department text NOT NULL DEFAULT '',
  division text NOT NULL DEFAULT '',
  is_visible boolean NOT NULL DEFAULT true,
  PRIMARY KEY (proxy_id, institution, department, division)
);

CREATE TABLE relationship (
  user_id integer NOT NULL REFERENCES user_account (id),
  person integer NOT NULL,
  type text NOT NULL,
  state text NOT NULL DEFAULT 'private',
  PRIMARY KEY (user_id, person, type)
);
CREATE INDEX relationship_person_idx ON relationship (person);

ALTER TABLE node ADD chosen_edit integer;
CREATE INDEX node_owner_idx ON node (chosen_edit) WHERE chosen_edit IS NOT NULL;

CREATE TABLE correction (
  node integer NOT NULL,
  predicate integer NOT NULL,
  PRIMARY KEY (node, predicate)
);

ALTER TABLE change
  ADD subject integer,
  ADD predicate integer,
  ADD view_level integer NOT NULL DEFAULT -50,
  ADD undo_level integer,
  ADD undone_by integer;
CREATE INDEX change_subject_id_idx ON change (subject, id);
