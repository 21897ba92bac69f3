-- When a person's triple was lately made. An event has no privacy of its own: it shows while its triple is public.
CREATE TABLE activity (
  person integer NOT NULL,
  predicate integer NOT NULL,
  object integer NOT NULL,
  paper integer,
  happened_at timestamptz NOT NULL,
  PRIMARY KEY (person, predicate, object)
);
CREATE INDEX activity_paper_idx ON activity (paper);
