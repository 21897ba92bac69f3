-- Unlogged, so that counting a request never waits for the disk. A crash only forgets the counts.
CREATE UNLOGGED TABLE rate_count (
  activity text COLLATE "C" NOT NULL,
  caller text COLLATE "C" NOT NULL,
  uses integer NOT NULL,
  ends_at timestamptz NOT NULL,
  PRIMARY KEY (activity, caller)
);
