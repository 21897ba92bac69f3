// Random graphs and queries over a vocabulary so small that most patterns match something.
import fc from 'fast-check';

const oneOf = (...choices) => fc.constantFrom(...choices);
/** A template whose holes are filled by arbitraries. */
const shape = (texts, ...holes) =>
  fc.tuple(...holes).map((parts) => texts.reduce((all, text, at) => all + parts[at - 1] + text));
const several = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(' '));

export const PREFIXES = { '': 'http://example.org/', xsd: 'http://www.w3.org/2001/XMLSchema#' };

// Oxigraph stores values rather than their spelling, so each literal is spelt as it would write it.
export const LITERALS = [
  ...[
    '1',
    '2',
    '10',
    '-3',
    '2.5',
    'true',
    '"7"',
    '""',
    '"ab"',
    '"Bä"',
    '"Kiwi"',
    '"abc"@en',
    '"Ärger"@de',
    '"x"^^:own',
  ],
  ...[
    '"2020-03-01T00:00:00Z"^^xsd:dateTime',
    '"2020-02-29T23:30:00-05:00"^^xsd:dateTime',
    '"20"^^xsd:double',
  ],
];
const resource = oneOf(':a', ':b', ':c', ':d');
const predicate = oneOf(':p', ':q', ':r');
const literal = oneOf(...LITERALS);
const term = fc.oneof(resource, literal);

/** Lines of Turtle, each with who may see it. */
export const graphs = fc.uniqueArray(
  fc.record({
    line: shape`${resource} ${predicate} ${fc.oneof(resource, term)} .`,
    audience: oneOf('public', 'public', 'public', 'owner', 'other'),
  }),
  { minLength: 45, maxLength: 70, selector: ({ line }) => line },
);

const VARIABLES = ['?x', '?y', '?z'];
const variable = oneOf(...VARIABLES);
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: rare, weight: 1 });
const needle = oneOf('"a"', '"b"', '"ä"', '"ki"', '"B"', '""', '"example"');
const comparison = oneOf('=', '!=');

export const values = fc.oneof(
  variable,
  shape`${oneOf('STR', 'LANG', 'STRLEN', 'YEAR', 'xsd:integer', 'UCASE', 'LCASE', 'DATATYPE', 'ABS')}(${variable})`,
  shape`(${variable} ${oneOf('+', '-', '*')} ${oneOf('1', '?y')})`,
  shape`(STRLEN(STR(${variable})) ${oneOf('+', '*')} 2)`,
  shape`CONCAT(${variable}, "-", STR(${variable}))`,
  shape`SUBSTR(STR(${variable}), ${oneOf('1', '2')}, 2)`,
  shape`COALESCE(${variable}, ${term})`,
);

export const tests = fc.oneof(
  shape`${values} ${comparison} ${term}`,
  shape`${variable} ${comparison} ${term}`,
  // Oxigraph orders any term against itself, where that should be an error. These constants all have an order.
  shape`${values} ${oneOf('<', '>', '<=', '>=')} ${oneOf('2', '"ab"', LITERALS.at(-2))}`,
  shape`?x ${comparison} ${oneOf('?y', '?z')}`,
  shape`${oneOf('BOUND', 'isIRI', 'isLiteral', 'isNumeric')}(${variable})`,
  shape`sameTerm(${variable}, ${fc.oneof(variable, term)})`,
  shape`${oneOf('CONTAINS', 'STRSTARTS', 'STRENDS')}(${fc.oneof(variable, shape`LCASE(${variable})`, shape`STR(${variable})`)}, ${needle})`,
  shape`REGEX(${variable}, ${oneOf('"^a"', '"b|ä$"', '"KI"', '"[a-c]+.?$"', '"\\\\w{3}"')}${oneOf('', ', "i"')})`,
  shape`${variable} ${oneOf('IN', 'NOT IN')} (${term}, ${term})`,
);

/** Gives the first name to ?w and the second to ?v, after moving any earlier ones out of the way. */
const renamed = (text: string, names: string[]) =>
  text.replace(
    /\?([wv]+|[yz])\b/g,
    (name) => ['?w', '?v'][names.indexOf(name)] ?? (/[wv]/.test(name) ? `${name}w` : name),
  );

const { pattern } = fc.letrec((tie) => {
  const shallow = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: 'pattern' }, ...choices);
  const triples = several(
    shape`${mostly(variable, resource)} ${mostly(predicate, variable)} ${mostly(variable, term)} .`,
    1,
    2,
  );
  const [inner, condition, path] = ['pattern', 'condition', 'path'].map(tie);
  // Oxigraph lets an outer FILTER see a variable that a subquery does not select, so those get other names.
  const hiding = (...names) => inner.map((text) => renamed(text, names));
  const cell = fc.oneof(term, oneOf('UNDEF', ':absent'));
  return {
    path: fc.oneof(
      { maxDepth: 2 },
      predicate,
      shape`(${path}${oneOf('/', '|')}${path})`,
      shape`(${path}${oneOf('*', '+', '?')})`,
      shape`(^${path})`,
      shape`(!${predicate})`,
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: tests, weight: 3 },
      shape`!(${condition})`,
      shape`(${condition} ${oneOf('&&', '||')} ${condition})`,
      shape`${oneOf('', 'NOT')} EXISTS { ${triples} ${fc.oneof(oneOf(''), shape`FILTER(${tests})`, shape`OPTIONAL { ${triples} }`)} }`,
    ),
    pattern: shallow(
      triples,
      shape`{ SELECT DISTINCT * { ?x ${path} ${oneOf('?y', '?z', '?x')} } }`,
      shape`${triples} ${variable} ${predicate}${oneOf('*', '+', '?')} ${variable} .`,
      shape`?z :p ?x . ?z ?p ?y . FILTER(?x ${oneOf('<', '>')} ?y)`,
      shape`{ ${inner} } { ${inner} }`,
      shape`{ ${inner} } UNION { ${inner} }`,
      shape`${inner} OPTIONAL { ${inner} }`,
      shape`${inner} MINUS { ${inner} }`,
      { arbitrary: shape`${inner} FILTER(${condition})`, weight: 3 },
      shape`{ ${inner} } VALUES (?x ?y) { (${cell} ${cell}) (${resource} UNDEF) }`,
      shape`{ ${hiding('?z')} } BIND(${values} AS ?z)`.map((text) => `{ ${text} }`),
      shape`{ SELECT ?x (COUNT(${oneOf('*', '?x', '?v', 'DISTINCT ?v')}) AS ?y) { ${hiding('?y', '?z')} } GROUP BY ?x }`,
      shape`{ SELECT DISTINCT ?x ?y { ${hiding('?z')} } }`,
    ),
  };
});

const aggregate = oneOf(
  'COUNT(*)',
  'COUNT(DISTINCT ?y)',
  'SUM(?y)',
  'MIN(STR(?y))',
  'MAX(STRLEN(STR(?y)))',
  'SUM(STRLEN(STR(?z)))',
);

export const queries = fc.oneof(
  { arbitrary: shape`SELECT ${oneOf('', 'DISTINCT')} ?x ?y ?z { ${pattern} }`, weight: 4 },
  shape`SELECT ?x (${aggregate} AS ?n) { ${pattern} } GROUP BY ?x ${oneOf('', 'HAVING (COUNT(*) > 1)')}`,
  shape`SELECT DISTINCT ?a ?b { { ${pattern} } BIND(STR(?x) AS ?a) BIND(STR(?y) AS ?b) } ORDER BY DESC(?a) ?b LIMIT 4 OFFSET ${oneOf(0, 1)}`,
  shape`ASK { ${pattern} }`,
);
