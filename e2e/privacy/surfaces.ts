// Every route under app/, with requests that draw out all it can say about the planted secrets.
// `audience` is "page" where an anonymous person is told from a crawler, "api" where both get the public view,
// and "public" where everyone does, even when signed in.
// A request is a path, or `{ path, method, headers, body }`. A route that reads no data lists none.

const across = (...lists) =>
  lists.reduce((paths, list) => paths.flatMap((path) => list.map((part) => `${path}/${part}`)), ['']);

const networks = ({ id }) =>
  [
    'vivo:authorInAuthorship',
    'vivo:awardOrHonor',
    'vivo:mailingAddress',
    'vivo:overview',
    'vivo:email',
    'prns:coAuthorOf',
  ].map(id);

/** Each tab of each derived network, as the end of a path. */
const networkTabs = ({ id }) =>
  Object.entries({
    'prns:coAuthorOf': ['map', 'radial', 'timeline', 'details'],
    'prns:similarTo': ['list', 'map', 'details'],
    'vivo:hasResearchArea': ['cloud', 'categories', 'timeline', 'details'],
    'prns:physicalNeighborOf': ['list'],
  }).flatMap(([property, tabs]) => tabs.map((tab) => `${id(property)}/${tab}`));

const rdfFile = (path, extension = 'rdf') =>
  `/profile${path}/${path.slice(1).replaceAll('/', '_')}.${extension}?expand=true`;

const posted = (path, bodies) => bodies.map((body) => ({ path, method: 'POST', body }));
const uriOf = (site, node) => `${site.baseUrl}/profile/${node}`;
/** Finds every secret that the viewer may see, by the start of its marker. */
const EVERY_SECRET = 'told';
const named = (site) => site.secrets.filter(({ probe }) => site.probes.includes(probe));
/** A misspelling of each marker, for "did you mean". */
const misspelt = (site) => named(site).map(({ marker }) => marker.replace('told', 'tlod'));
const startsOfMarkers = (site) => named(site).map(({ marker }) => marker.slice(0, -1));
const searchOptions = (text) =>
  `<SearchOptions><MatchOptions><SearchString>${text}</SearchString></MatchOptions></SearchOptions>`;

const SEARCH_SURFACES = {
  '/search': {
    audience: 'page',
    requests: (site) => [
      '/search?searchtype=people',
      ...['people', 'everything'].map(
        (type) => `/search?searchtype=${type}&searchfor=${EVERY_SECRET}&perpage=100`,
      ),
      ...[...site.probes, ...misspelt(site)].map((text) => `/search?searchtype=everything&searchfor=${text}`),
      ...site.people.map(
        (node) => `/search?searchtype=whypeople&searchfor=${EVERY_SECRET}&nodeuri=${uriOf(site, node)}`,
      ),
      `/search?${site.entities
        .slice(-50)
        .map((node) => `department=${uriOf(site, node)}`)
        .join('&')}`,
    ],
  },
  '/search/people': { audience: 'page', requests: () => ['/search/people'] },
  '/search/all': { audience: 'page', requests: () => ['/search/all'] },
  '/search/suggestions': {
    audience: 'page',
    requests: (site) =>
      [...site.probes, ...startsOfMarkers(site)].map((text) => `/search/suggestions?q=${text}`),
  },
  '/search/data.aspx': {
    audience: 'public',
    requests: (site) => [
      ...posted('/search/data.aspx', [EVERY_SECRET, ...site.probes].map(searchOptions)),
      ...site.people.flatMap((node) =>
        posted(`/search/data.aspx?nodeuri=${uriOf(site, node)}`, [searchOptions(EVERY_SECRET)]),
      ),
    ],
  },
  '/profileservice.svc/profilesearch': {
    audience: 'public',
    requests: (site) =>
      posted(
        '/ProfileService.svc/ProfileSearch',
        [
          '',
          ...site.people.map((_, index) => `<PersonID>${index + 1}</PersonID>`),
          ...new Set(
            site.secrets.map(
              ({ holder }) => `<InternalIDList><InternalID>${holder}</InternalID></InternalIDList>`,
            ),
          ),
        ].map(
          (criteria) => `<Profiles Version="2"><QueryDefinition>${criteria}</QueryDefinition></Profiles>`,
        ),
      ),
  },
  '/direct': { audience: 'page', requests: () => [`/direct?searchfor=${EVERY_SECRET}`] },
  '/direct.xml': { audience: 'public', requests: () => [] },
  '/directservice.aspx': {
    audience: 'public',
    requests: () => ['/DirectService.aspx?Request=IncomingPreview&SearchPhrase='],
  },
  '/api/v1/openapi.json': { audience: 'api', requests: () => [] },
  '/api/v1/search': {
    audience: 'api',
    requests: (site) => [
      '/api/v1/search?class=foaf:Person',
      ...[...site.probes, ...misspelt(site)].map((text) => `/api/v1/search?q=${text}`),
    ],
  },
  '/api/v1/suggestions': {
    audience: 'api',
    requests: (site) => startsOfMarkers(site).map((text) => `/api/v1/suggestions?q=${text}`),
  },
  '/api/v1/nodes/[id]': {
    audience: 'api',
    requests: (site) => across(['api/v1/nodes'], [...site.entities, ...site.markedLiterals]),
  },
  '/api/v1/nodes/[id]/why': {
    audience: 'api',
    requests: (site) => across(['api/v1/nodes'], site.people, [`why?q=${EVERY_SECRET}`]),
  },
  '/api/v1/nodes/[id]/networks/[property]': {
    audience: 'api',
    requests: (site) =>
      across(
        ['api/v1/nodes'],
        site.people,
        ['networks'],
        ['vivo:authorInAuthorship', 'vivo:email', 'vivo:hasResearchArea', 'prns:coAuthorOf'],
      ),
  },
  '/api/v1/nodes/[id]/networks/[property]/[object]': {
    audience: 'api',
    requests: (site) => across(['api/v1/nodes'], [site.olive], ['networks/prns:coAuthorOf'], site.people),
  },
};

const sparqlQueries = (site) => [
  'SELECT * { ?s ?p ?o }',
  'SELECT (GROUP_CONCAT(LCASE(STR(?o))) AS ?all) { ?s ?p ?o FILTER(CONTAINS(STR(?o), "ask")) }',
  `SELECT ?o { </profile/${site.olive}> !(rdf:type|^rdf:type)* ?o }`,
  `DESCRIBE ${site.entities.map((id) => `</profile/${id}>`).join(' ')}`,
  `SELECT (STR(?o) AS ?text) { VALUES ?o { ${site.markedLiterals.map((id) => `</profile/${id}>`).join(' ')} } }`,
];

const NO_DATA = { audience: 'page', requests: () => [] };
const EDITED = [
  'vivo:overview',
  'vivo:email',
  'vivo:authorInAuthorship',
  'vivo:hasResearcherRole',
  'vivo:hasResearchArea',
];

const ACCOUNT_SURFACES = {
  '/login': NO_DATA,
  '/login/password': NO_DATA,
  '/login/sso': NO_DATA,
  '/logout': NO_DATA,
  '/reset': NO_DATA,
  '/reset/password': NO_DATA,
  '/api/auth/callback/sso': NO_DATA,
  '/history': NO_DATA,
  '/account': { audience: 'page', requests: () => ['/account'] },
  '/proxies': { audience: 'page', requests: () => ['/proxies'] },
  '/duplicates': { audience: 'page', requests: () => ['/duplicates'] },
  '/api/push': {
    audience: 'api',
    requests: (site) =>
      posted('/api/push?dryRun=true', [
        `<rdf:RDF>${site.entities.map((node) => `<bibo:Document rdf:about="${uriOf(site, node)}"/>`).join('')}</rdf:RDF>`,
      ]),
  },
  '/network': { audience: 'page', requests: () => ['/network'] },
  '/edit': { audience: 'page', requests: () => ['/edit'] },
  '/edit/[id]': { audience: 'page', requests: (site) => across(['edit'], site.people) },
  '/edit/[id]/[property]': {
    audience: 'page',
    requests: (site) => across(['edit'], site.people, ['vivo:awardOrHonor']),
  },
  '/api/v1/[...path]': {
    audience: 'api',
    requests: (site) => [
      ...across(
        ['api/v1'],
        ['me', 'tokens', 'proxies', 'ties', 'batches', 'duplicates', 'proxy-candidates?q=ask'],
      ),
      ...across(['api/v1/nodes'], site.people, [
        'properties',
        'changes',
        ...EDITED.map((name) => `properties/${name}`),
      ]),
    ],
  },
};

export const SURFACES = {
  ...ACCOUNT_SURFACES,
  ...SEARCH_SURFACES,
  '/': { audience: 'page', requests: () => ['/'] },
  '/about': { audience: 'page', requests: () => ['/about?tab=data'] },
  '/people': { audience: 'page', requests: () => ['/people', '/people?letter=t'] },
  '/organizations': { audience: 'page', requests: () => ['/organizations'] },
  '/display/[[...path]]': {
    audience: 'page',
    requests: (site) => [
      ...across(['display'], site.entities),
      ...across(['display'], site.people, networks(site)),
      ...across(['display'], [site.asthma], [site.id('vivo:subjectAreaFor')]),
      ...across(['display'], [site.olive], [site.id('prns:coAuthorOf')], site.people),
      ...across(['display'], site.people, networkTabs(site)),
      ...across(['display'], [site.olive], [site.id('prns:similarTo')], site.people),
      ...across(['display'], site.people, [site.id('vivo:hasResearchArea')], [site.asthma]),
      ...across(['display'], [site.asthma], [site.id('vivo:researchAreaOf')]),
      ...across(['display'], site.organizations, ['collaboration']),
      ...site.people.map((node) => `/display/${node}?q=ask&sort=title`),
    ],
  },
  '/introductions': {
    audience: 'page',
    requests: (site) => [
      ...site.people.map((node) => `/introductions?from=${site.olive}&to=${node}`),
      '/introductions?from=ask&to=told',
    ],
  },
  '/profile/[[...path]]': {
    audience: 'api',
    requests: (site) => [
      ...across(['profile'], site.people),
      ...across([...site.entities, ...site.markedLiterals]).map((path) => rdfFile(path)),
      ...['ttl', 'nt', 'jsonld'].flatMap((extension) =>
        across(site.people).map((path) => rdfFile(path, extension)),
      ),
      ...across(site.people, networks(site)).map((path) => rdfFile(path)),
      ...across(site.people, ['prns:similarTo', 'vivo:hasResearchArea'].map(site.id)).map((path) =>
        rdfFile(path),
      ),
      ...across([site.olive], [site.id('prns:coAuthorOf')], site.people).map((path) => rdfFile(path)),
    ],
  },
  '/profile/profile.aspx': {
    audience: 'api',
    requests: (site) => site.people.map((node) => `/Profile/Profile.aspx?Subject=${node}&Expand=true`),
  },
  '/profiledetails.aspx': {
    audience: 'page',
    requests: (site) => site.people.map((_, index) => `/ProfileDetails.aspx?Person=${index + 1}`),
  },
  '/profilesdisplay.aspx': { audience: 'page', requests: () => [] },
  '/photo': { audience: 'page', requests: (site) => site.people.map((node) => `/photo?NodeID=${node}`) },
  '/vcard/[id]': { audience: 'page', requests: (site) => across(['vcard'], site.people) },
  '/sparql': {
    audience: 'api',
    requests: (site) => sparqlQueries(site).map((query) => `/sparql?${new URLSearchParams({ query })}`),
  },
  '/sparqlapi.aspx': {
    audience: 'api',
    requests: (site) =>
      sparqlQueries(site).map((body) => ({ path: '/ProfilesSPARQLAPI.svc/Search', method: 'POST', body })),
  },
  '/sparql/console': { audience: 'page', requests: () => ['/sparql/console'] },
  '/sitemap.xml': { audience: 'public', requests: () => ['/sitemap.xml'] },
  '/robots.txt': { audience: 'api', requests: () => [] },
  '/api/health': { audience: 'api', requests: () => [] },
};
