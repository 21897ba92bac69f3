-- Site ---------------------------------------------------------------------------------------------

CREATE TABLE site_state (
  id integer PRIMARY KEY CHECK (id = 1),
  config_revision uuid NOT NULL DEFAULT gen_random_uuid(),
  graph_revision integer NOT NULL DEFAULT 0,
  defaults_hash text,
  maps_hash text
);
INSERT INTO site_state (id) VALUES (1);

CREATE TABLE site_setting (
  name text PRIMARY KEY,
  value jsonb NOT NULL
);

-- Graph --------------------------------------------------------------------------------------------

CREATE TABLE node (
  id serial PRIMARY KEY,
  view_group integer NOT NULL DEFAULT -1,
  edit_group integer NOT NULL DEFAULT -40,
  kind smallint NOT NULL,
  level smallint NOT NULL DEFAULT -1,
  hash uuid,
  dependent boolean NOT NULL DEFAULT false,
  value text NOT NULL DEFAULT '',
  language text,
  datatype text,
  chosen_view integer,
  owners integer[]
);
CREATE UNIQUE INDEX node_hash_key ON node (hash) WHERE hash IS NOT NULL;
CREATE INDEX node_restricted_idx ON node (id) WHERE level < -1;

CREATE FUNCTION node_hash(kind integer, value text, language text, datatype text) RETURNS uuid
LANGUAGE sql STABLE PARALLEL SAFE
RETURN encode(substring(sha256(convert_to(
  kind::text || ' ' || coalesce(language, '') || ' ' || coalesce(datatype, '') || ' ' || value, 'UTF8'
)) FOR 16), 'hex')::uuid;

CREATE TABLE triple (
  subject integer NOT NULL,
  predicate integer NOT NULL,
  object integer NOT NULL,
  sort_order integer NOT NULL,
  view_group integer NOT NULL,
  weight real NOT NULL,
  object_kind smallint NOT NULL,
  graph smallint NOT NULL,
  level smallint NOT NULL,
  flag boolean,
  reification integer,
  score real,
  shared integer,
  first_date date,
  last_date date,
  chosen_view integer,
  owners integer[],
  PRIMARY KEY (subject, predicate, object) INCLUDE (level, object_kind)
);
CREATE INDEX triple_reverse_idx ON triple (predicate, object, subject) INCLUDE (level, object_kind);
CREATE INDEX triple_reification_idx ON triple (reification) WHERE reification IS NOT NULL;

CREATE TABLE support_predicate (
  predicate integer PRIMARY KEY
);

CREATE TABLE alias (
  path text COLLATE "C" PRIMARY KEY,
  spelling text NOT NULL,
  node integer NOT NULL,
  is_preferred boolean NOT NULL DEFAULT false
);
CREATE UNIQUE INDEX alias_preferred_key ON alias (node) WHERE is_preferred;

CREATE TABLE internal_node_map (
  class integer NOT NULL,
  internal_type text COLLATE "C" NOT NULL,
  internal_id text COLLATE "C" NOT NULL,
  node integer NOT NULL UNIQUE,
  PRIMARY KEY (class, internal_type, internal_id)
);

CREATE TABLE photo (
  node integer PRIMARY KEY,
  media_type text NOT NULL,
  bytes bytea NOT NULL
);

-- Security and accounts ----------------------------------------------------------------------------

CREATE TABLE security_group (
  id integer PRIMARY KEY,
  label text NOT NULL
);
INSERT INTO security_group VALUES
  (0, 'Deleted'), (-1, 'Public'), (-10, 'No Search'), (-20, 'Users'),
  (-30, 'Harvesters'), (-40, 'Curators'), (-50, 'Admins');

CREATE TABLE user_account (
  id serial PRIMARY KEY,
  node integer NOT NULL UNIQUE DEFAULT nextval('node_id_seq'),
  internal_username text UNIQUE,
  first_name text,
  last_name text NOT NULL,
  display_name text NOT NULL,
  institution text,
  department text,
  division text,
  email text,
  can_be_proxy boolean NOT NULL DEFAULT true,
  is_active boolean NOT NULL DEFAULT true
);

CREATE TABLE security_member (
  user_id integer NOT NULL REFERENCES user_account (id),
  security_group integer NOT NULL,
  PRIMARY KEY (user_id, security_group)
);

CREATE TABLE node_property (
  node integer NOT NULL,
  predicate integer NOT NULL,
  view_group integer NOT NULL,
  PRIMARY KEY (node, predicate)
);

CREATE TABLE change (
  id serial PRIMARY KEY,
  made_at timestamptz NOT NULL DEFAULT now(),
  user_id integer REFERENCES user_account (id),
  source text NOT NULL,
  summary text NOT NULL
);

CREATE TABLE change_item (
  id bigserial PRIMARY KEY,
  change_id integer NOT NULL REFERENCES change (id),
  target text NOT NULL,
  before jsonb,
  after jsonb
);
CREATE INDEX change_item_change_id_idx ON change_item (change_id);

-- Ontology and presentation ------------------------------------------------------------------------

CREATE TABLE namespace (
  prefix text PRIMARY KEY,
  uri text NOT NULL UNIQUE,
  sort_order integer NOT NULL,
  customised boolean NOT NULL DEFAULT false
);

CREATE TABLE ontology_class (
  uri text PRIMARY KEY,
  label text NOT NULL,
  parent text,
  customised boolean NOT NULL DEFAULT false
);

CREATE TABLE class_group (
  uri text PRIMARY KEY,
  label text NOT NULL,
  sort_order integer NOT NULL,
  classes text[] NOT NULL,
  customised boolean NOT NULL DEFAULT false
);

CREATE TABLE property_group (
  uri text PRIMARY KEY,
  label text NOT NULL,
  sort_order integer NOT NULL,
  customised boolean NOT NULL DEFAULT false
);

CREATE TABLE ontology_property (
  uri text PRIMARY KEY,
  label text NOT NULL,
  is_literal boolean NOT NULL,
  inverse text,
  supports_object boolean NOT NULL DEFAULT false,
  property_group text NOT NULL,
  sort_order integer NOT NULL,
  customised boolean NOT NULL DEFAULT false
);

CREATE TABLE class_property (
  class text NOT NULL,
  network_property text NOT NULL DEFAULT '',
  property text NOT NULL,
  is_detail boolean NOT NULL DEFAULT false,
  value_limit integer,
  include_description boolean NOT NULL DEFAULT false,
  include_network boolean NOT NULL DEFAULT false,
  search_weight double precision NOT NULL DEFAULT 0,
  custom_display boolean NOT NULL DEFAULT false,
  custom_edit boolean NOT NULL DEFAULT false,
  display_module text,
  view_group integer NOT NULL DEFAULT -1,
  edit_group integer NOT NULL DEFAULT -40,
  edit_permissions_group integer NOT NULL DEFAULT -40,
  edit_existing_group integer NOT NULL DEFAULT -40,
  edit_add_new_group integer NOT NULL DEFAULT -40,
  edit_add_existing_group integer NOT NULL DEFAULT -40,
  edit_delete_group integer NOT NULL DEFAULT -40,
  min_cardinality integer NOT NULL DEFAULT 0,
  max_cardinality integer,
  customised boolean NOT NULL DEFAULT false,
  PRIMARY KEY (class, network_property, property)
);

CREATE TABLE page_template (
  page_type text NOT NULL,
  class text NOT NULL DEFAULT '',
  property text NOT NULL DEFAULT '',
  layout jsonb NOT NULL,
  customised boolean NOT NULL DEFAULT false,
  PRIMARY KEY (page_type, class, property)
);

CREATE TABLE data_map (
  name text PRIMARY KEY,
  sort_order integer NOT NULL,
  is_auto_feed boolean NOT NULL DEFAULT true,
  definition jsonb NOT NULL,
  customised boolean NOT NULL DEFAULT false
);

-- Each process keeps the configuration in memory and reloads it when this changes. It is random, so that the
-- revision of a transaction that was rolled back is never given to another.
CREATE FUNCTION bump_config_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE site_state SET config_revision = gen_random_uuid();
  RETURN NULL;
END $$;

DO $$
DECLARE name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['site_setting', 'namespace', 'ontology_class', 'class_group', 'property_group',
    'ontology_property', 'class_property', 'page_template']
  LOOP
    EXECUTE format('CREATE TRIGGER config_changed AFTER INSERT OR UPDATE OR DELETE ON %I
      FOR EACH STATEMENT EXECUTE FUNCTION bump_config_revision()', name);
  END LOOP;
END $$;

-- Records from feeds -------------------------------------------------------------------------------

CREATE TABLE person (
  id serial PRIMARY KEY,
  internal_username text NOT NULL UNIQUE,
  first_name text,
  middle_name text,
  last_name text NOT NULL,
  display_name text NOT NULL,
  suffix text,
  address_line1 text,
  address_line2 text,
  address_line3 text,
  address_line4 text,
  address_string text,
  city text,
  state text,
  zip text,
  building text,
  room text,
  floor integer,
  latitude double precision,
  longitude double precision,
  phone text,
  fax text,
  email text,
  is_active boolean NOT NULL,
  is_visible boolean NOT NULL
);

CREATE TABLE affiliation (
  internal_username text NOT NULL,
  position_key text NOT NULL,
  sort_order integer NOT NULL,
  title text,
  institution text,
  institution_key text,
  institution_abbreviation text,
  department text,
  department_key text,
  department_visible boolean NOT NULL,
  division text,
  division_key text,
  faculty_rank text,
  faculty_rank_key text,
  faculty_rank_order integer,
  PRIMARY KEY (internal_username, position_key)
);

CREATE TABLE person_filter_flag (
  internal_username text NOT NULL,
  filter_key text NOT NULL,
  filter text NOT NULL,
  PRIMARY KEY (internal_username, filter_key)
);

CREATE TABLE person_orcid (
  internal_username text PRIMARY KEY,
  orcid text NOT NULL
);

CREATE TABLE person_overview (
  internal_username text PRIMARY KEY,
  overview text NOT NULL
);

CREATE TABLE person_award (
  internal_username text NOT NULL,
  award_key text NOT NULL,
  name text NOT NULL,
  conferred_by text,
  start_year integer,
  end_year integer,
  PRIMARY KEY (internal_username, award_key)
);

CREATE TABLE publication (
  id serial PRIMARY KEY,
  pmid integer UNIQUE,
  hash text,
  revised date,
  kind text,
  doi text,
  pmcid text,
  title text,
  venue text,
  venue_abbreviation text,
  volume text,
  issue text,
  pages text,
  published date,
  date_text text,
  is_retracted boolean,
  author_list text,
  citation text,
  abstract text,
  heading_uis text[],
  heading_names text[],
  major_headings integer,
  keywords text[],
  publication_types text[],
  authors text,
  affiliations text
);
CREATE INDEX publication_internal_id_idx ON publication ((id::text COLLATE "C"));

CREATE TABLE authorship (
  id serial PRIMARY KEY,
  internal_username text NOT NULL,
  publication_id integer NOT NULL,
  author_rank integer,
  author_count integer,
  author_position text NOT NULL DEFAULT 'U',
  UNIQUE (internal_username, publication_id)
);
CREATE INDEX authorship_publication_id_idx ON authorship (publication_id);
CREATE INDEX authorship_internal_id_idx ON authorship ((id::text COLLATE "C"));

CREATE TABLE descriptor (
  ui text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  in_thesaurus boolean NOT NULL,
  scope_note text,
  tree_numbers text[],
  term_sets jsonb,
  semantic_types text[]
);
CREATE INDEX descriptor_name_idx ON descriptor USING hash (name);

CREATE TABLE tree_entry (
  tree_number text PRIMARY KEY,
  name text NOT NULL
);

CREATE TABLE semantic_type (
  ui text PRIMARY KEY,
  group_name text NOT NULL
);

-- Indexes derived from the graph, in the transaction that changes it --------------------------------

CREATE TABLE person_index (
  person integer PRIMARY KEY,
  sort_name text COLLATE "C" NOT NULL,
  initial text COLLATE "C" NOT NULL,
  level smallint NOT NULL,
  owners integer[]
);
CREATE INDEX person_index_order_idx ON person_index (initial, sort_name, person);

CREATE TABLE membership_index (
  organization integer NOT NULL,
  person integer NOT NULL,
  position integer NOT NULL,
  is_primary boolean NOT NULL,
  level smallint NOT NULL,
  owners integer[],
  PRIMARY KEY (organization, person, position)
);
CREATE INDEX membership_index_person_idx ON membership_index (person);
CREATE INDEX membership_index_position_idx ON membership_index (position);

CREATE TABLE paper_index (
  paper integer PRIMARY KEY,
  published date,
  level smallint NOT NULL,
  owners integer[]
);
CREATE INDEX paper_index_published_idx ON paper_index (published, paper);

CREATE TABLE authorship_index (
  authorship integer PRIMARY KEY,
  person integer NOT NULL,
  paper integer NOT NULL,
  published date,
  author_rank integer,
  author_position text NOT NULL,
  level smallint NOT NULL,
  owners integer[]
);
CREATE INDEX authorship_index_person_idx ON authorship_index (person) INCLUDE (paper, published, level);
CREATE INDEX authorship_index_paper_idx ON authorship_index (paper);
