-- A list is its account's alone, so it is no part of the graph or of the audit log. Groups are in the graph.
CREATE TABLE person_list (
  id serial PRIMARY KEY,
  user_id integer NOT NULL,
  name text NOT NULL
);
CREATE UNIQUE INDEX person_list_user_id_name_key ON person_list (user_id, name);

CREATE TABLE person_list_member (
  list_id integer NOT NULL REFERENCES person_list (id) ON DELETE CASCADE,
  person integer NOT NULL,
  PRIMARY KEY (list_id, person)
);
