export const EXAMPLES = {
  'People and their titles': `SELECT ?person ?name ?title
WHERE {
  ?person a foaf:Person ;
          rdfs:label ?name .
  OPTIONAL { ?person vivo:preferredTitle ?title }
}
ORDER BY ?name
LIMIT 50`,
  'Who has the most publications': `SELECT ?person ?name (COUNT(?authorship) AS ?publications)
WHERE {
  ?person vivo:authorInAuthorship ?authorship ;
          rdfs:label ?name .
}
GROUP BY ?person ?name
ORDER BY DESC(?publications)
LIMIT 20`,
  'Publications by department': `SELECT ?department ?name (COUNT(DISTINCT ?paper) AS ?publications)
WHERE {
  ?person vivo:personInPosition/prns:positionInDepartment ?department ;
          vivo:authorInAuthorship/vivo:linkedInformationResource ?paper .
  ?department rdfs:label ?name .
}
GROUP BY ?department ?name
ORDER BY DESC(?publications)`,
  'Publications with a word in the title': `SELECT ?paper ?title ?year
WHERE {
  ?paper prns:year ?year ;
         rdfs:label ?title .
  FILTER(CONTAINS(LCASE(?title), "risk"))
}
ORDER BY DESC(?year)
LIMIT 50`,
  'Classes in use': `SELECT ?class (COUNT(*) AS ?members)
WHERE { ?thing a ?class }
GROUP BY ?class
ORDER BY DESC(?members)`,
  'Co-authors as a FOAF graph': `CONSTRUCT { ?person foaf:knows ?coAuthor }
WHERE { ?person prns:coAuthorOf ?coAuthor }
LIMIT 100`,
};
