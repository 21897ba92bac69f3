-- What imported ontologies say beyond the ontology tables, kept so that it can be exported again. `triples` holds
-- the values of one subject's predicate, with the blank nodes that hang on them.
CREATE TABLE ontology_statement (
  subject text NOT NULL,
  predicate text NOT NULL,
  triples jsonb NOT NULL,
  PRIMARY KEY (subject, predicate)
);
