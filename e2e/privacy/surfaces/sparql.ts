const sparqlQueries = (site) => [
  'SELECT * { ?s ?p ?o }',
  'SELECT (GROUP_CONCAT(LCASE(STR(?o))) AS ?all) { ?s ?p ?o FILTER(CONTAINS(STR(?o), "ask")) }',
  `SELECT ?o { </profile/${site.olive}> !(rdf:type|^rdf:type)* ?o }`,
  `DESCRIBE ${site.entities.map((id) => `</profile/${id}>`).join(' ')}`,
  `SELECT (STR(?o) AS ?text) { VALUES ?o { ${site.markedLiterals.map((id) => `</profile/${id}>`).join(' ')} } }`,
];

export default {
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
};
