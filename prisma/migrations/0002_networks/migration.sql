-- What networks are computed from. Every row is made of fully public facts, so none carries a stamp.

CREATE TABLE network_state (
  id integer PRIMARY KEY CHECK (id = 1),
  aged_to date
);
INSERT INTO network_state (id) VALUES (1);

CREATE TABLE concept_term (
  concept integer NOT NULL,
  literal integer NOT NULL,
  is_preferred boolean NOT NULL,
  in_thesaurus boolean NOT NULL,
  first_word text COLLATE "C" NOT NULL,
  term text NOT NULL,
  PRIMARY KEY (concept, literal)
);
CREATE INDEX concept_term_first_word_idx ON concept_term (first_word);

CREATE TABLE paper_topics (
  paper integer PRIMARY KEY,
  journal integer,
  share real NOT NULL,
  concepts integer[] NOT NULL,
  weights real[] NOT NULL
);

CREATE TABLE concept_weight (
  concept integer PRIMARY KEY,
  uniqueness double precision NOT NULL
);

CREATE TABLE person_vector (
  person integer PRIMARY KEY,
  change_id integer NOT NULL,
  papers integer NOT NULL,
  norm double precision NOT NULL,
  concepts integer[] NOT NULL,
  scores real[] NOT NULL,
  counts integer[] NOT NULL,
  co_authors integer[] NOT NULL
);

CREATE TABLE person_place (
  person integer PRIMARY KEY,
  latitude double precision NOT NULL,
  longitude double precision NOT NULL,
  sort_name text COLLATE "C" NOT NULL,
  city text,
  building text,
  floor integer,
  room text,
  institution integer,
  department integer,
  division integer
);

CREATE TABLE person_centrality (
  person integer PRIMARY KEY,
  reachable integer NOT NULL,
  closeness real NOT NULL,
  betweenness double precision NOT NULL,
  betweenness_rank real NOT NULL,
  is_estimate boolean NOT NULL
);

-- Jobs ---------------------------------------------------------------------------------------------

CREATE TABLE job_run (
  id serial PRIMARY KEY,
  job_group text NOT NULL,
  step text NOT NULL,
  started_at timestamptz NOT NULL DEFAULT now(),
  finished_at timestamptz,
  error text
);
