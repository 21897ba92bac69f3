import { claiming, MB, packed, picture, records, streamed } from './bodies';

export interface Target {
  /** Gives the reply's status and the end of its text, as an admin. */
  send(method: string, path: string, body?: BodyInit, type?: string): Promise<string>;
  person: number;
  /** A load that takes files. */
  load: number;
}

export type Case = [name: string, expected: RegExp, attempt: (target: Target) => Promise<string>];

const [ACCEPTED, REFUSED] = [/^200 (?!.*INCOMPLETE)/s, /^413 /];
const RDF = ['<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">', '</rdf:RDF>'] as const;
const PUBMED = '<PubmedArticleSet><PubmedArticle>';

const ris = (id: number, text: string): string =>
  `TY  - JOUR\nTI  - Study ${id}\nAU  - Quill${id}, A\nPY  - 2020\nAB  - ${text}\nER  -\n`;
const vivo = (id: number, text: string): string =>
  `<bibo:Article rdf:about="http://example.org/${id}"><rdfs:label>Study ${id}</rdfs:label><bibo:abstract>${id} ${text}</bibo:abstract></bibo:Article>\n`;

const search = (content: string) => (to: Target) =>
  to.send('POST', '/ProfilesSearchAPI.svc/Search', `<SearchOptions>${content}</SearchOptions>`, 'text/xml');
const nested = (depth: number): string => '<a>'.repeat(depth - 1) + '</a>'.repeat(depth - 1);
const push = (body: () => Buffer) => (to: Target) =>
  to.send('POST', '/api/push?dryRun&format=json', new Uint8Array(body()));
const upload = (megabytes: number) => (to: Target) =>
  to.send('PUT', `/api/v1/admin/loads/${to.load}/files?name=large.csv`, streamed(megabytes));
const photo = (body: () => Promise<Buffer>) => async (to: Target) =>
  to.send('PUT', `/api/v1/nodes/${to.person}/photo`, new Uint8Array(await body()));
const padded = (size: number) => async () => Buffer.concat([await picture(500)], size);
const text = (length: number) => (to: Target) =>
  to.send(
    'POST',
    `/api/v1/nodes/${to.person}/properties/vivo:freetextKeyword`,
    JSON.stringify({ value: '研'.repeat(length) }),
  );
const sparql = (query: string) => (to: Target) =>
  to.send('POST', '/sparql', query, 'application/sparql-query');
const signIn = (to: Target) =>
  to.send('POST', '/login/password', 'login=nobody&password=wrong', 'application/x-www-form-urlencoded');

/** How many of these attempts, eight at a time, got past the limit on their rate. */
const burst = (count: number, attempt: Case[2]) => async (to: Target) => {
  let [left, passed] = [count, 0];
  async function work(): Promise<void> {
    while (left-- > 0) if (/^(200|303)(?!.*throttled)/.test(await attempt(to))) passed++;
  }
  await Promise.all(Array.from({ length: 8 }, work));
  return `${passed} passed`;
};

export const CASES: Case[] = [
  ['XML request, 1 MB', ACCEPTED, search('<a/>'.repeat(MB / 4 - 10))],
  ['XML request, 20 MB', REFUSED, search('<a/>'.repeat(5 * MB))],
  ['Nesting, 64', ACCEPTED, search(nested(64))],
  ['Nesting, 100,000', REFUSED, search(nested(100_000))],
  ['Nesting of RDF/XML, 200,000', /^400 .*64 deep/, push(() => packed(RDF[0], '<rdf:Bag><rdf:li>', 2))],
  ['Text, 100,000 characters', ACCEPTED, text(100_000)],
  ['Text, 100,001 characters', REFUSED, text(100_001)],
  ['Text, 5 million characters', REFUSED, text(5e6)],
  ['Photo, 20 MB', ACCEPTED, photo(padded(20 * MB))],
  ['Photo, 200 MB', REFUSED, photo(padded(200 * MB))],
  ['Photo, 49 megapixels', ACCEPTED, photo(() => picture(7_000))],
  ['Photo, 49 megapixels, progressive', ACCEPTED, photo(() => picture(7_000, true))],
  ['Photo, 3,600 megapixels', REFUSED, photo(() => claiming(60_000))],
  ['Upload, 199 MB', ACCEPTED, upload(199)],
  ['Upload, 600 MB', REFUSED, upload(600)],
  ['Push, 199 MB of RIS', ACCEPTED, push(() => records(ris, 199))],
  ['Push, 199 MB of RDF/XML', ACCEPTED, push(() => records(vivo, 199, ...RDF))],
  ['Push, 4 GB once unpacked', REFUSED, push(() => packed('', ris(1, 'Cold air. '.repeat(2_000)), 4_096))],
  ['Push, one RIS record of 199 MB', REFUSED, push(() => packed('TY  - JOUR\n', 'KW  - lung\n', 199))],
  ['Push, one BibTeX line of 199 MB', REFUSED, push(() => packed('@article{a, title={', 'lung 研', 149))],
  ['Push, one XML record of 199 MB', REFUSED, push(() => packed(PUBMED, '<a/>', 199))],
  [
    'Push, one RDF/XML text of 199 MB',
    REFUSED,
    push(() => packed(`${RDF[0]}<rdf:Bag><rdf:li>`, 'lung 研', 149)),
  ],
  ['SPARQL, 100,000 rows', ACCEPTED, sparql('SELECT ?a ?d { ?a ?b ?c . ?d ?e ?f } LIMIT 100000')],
  [
    'SPARQL, millions of rows',
    /^(413 |200 .*INCOMPLETE).*100,000/s,
    sparql('SELECT ?a ?d { ?a ?b ?c . ?d ?e ?f }'),
  ],
  [
    'SPARQL, hours of work',
    /^503 .*30 s/,
    sparql('SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }'),
  ],
  ['Rate, 40 sign-ins', /^10 passed/, burst(40, signIn)],
  [
    'Rate, 300 pushes',
    /^120 passed/,
    burst(
      300,
      push(() => Buffer.from(ris(1, 'Short.'))),
    ),
  ],
  ['Rate, 2,000 SPARQL queries', /^1200 passed/, burst(2_000, sparql('ASK {}'))],
];
