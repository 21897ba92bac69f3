// Every route under app/, with requests that draw out all it can say about the planted secrets.
// `audience` is "page" where an anonymous person is told from a crawler, and "api" where both get the public view.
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

const rdfFile = (path, extension = 'rdf') =>
  `/profile${path}/${path.slice(1).replaceAll('/', '_')}.${extension}?expand=true`;

export const SURFACES = {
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
      ...site.people.map((node) => `/display/${node}?q=ask&sort=title`),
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
  '/sitemap.xml': { audience: 'api', requests: () => ['/sitemap.xml'] },
  '/robots.txt': { audience: 'api', requests: () => [] },
  '/api/health': { audience: 'api', requests: () => [] },
};
