-- Every paper with an author who is named like the person, however low its score. Only the matcher writes here.
CREATE TABLE suggestion (
  internal_username text NOT NULL,
  publication_id integer NOT NULL,
  score double precision NOT NULL,
  evidence text[] NOT NULL,
  PRIMARY KEY (internal_username, publication_id)
);

-- `answer` is yes, no, auto (accepted by the site) or open (taken back).
CREATE TABLE suggestion_answer (
  internal_username text NOT NULL,
  publication_id integer NOT NULL,
  answer text NOT NULL,
  answered_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (internal_username, publication_id)
);
CREATE INDEX suggestion_answer_publication_id_idx ON suggestion_answer (publication_id);

-- A person or a paper to match again. A row that names neither stands for everything.
CREATE TABLE matching_due (
  id bigserial PRIMARY KEY,
  internal_username text,
  publication_id integer
);

CREATE TABLE pubmed_search (
  internal_username text PRIMARY KEY,
  searched_at timestamptz NOT NULL
);

-- When an outside service may next be asked, and the gap between requests that it last announced.
CREATE TABLE service_turn (
  service text PRIMARY KEY,
  next_at timestamptz NOT NULL,
  announced_gap_ms integer NOT NULL DEFAULT 0
);

-- What a look-up found, kept for a day so that adding it needs no second request. `entry` is JSON.
CREATE TABLE found_work (
  id serial PRIMARY KEY,
  sender integer NOT NULL,
  source text NOT NULL,
  entry text NOT NULL,
  found_at timestamptz NOT NULL DEFAULT now()
);
