import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sql } from '@/lib/db/sql';
import { GRAPH } from '@/lib/graph/model';
import { chooseNodeView } from '@/lib/graph/nodes';
import { choosePropertyView, chooseTripleView } from '@/lib/graph/triples';
import { GROUP } from '@/lib/security/groups';
import { createSite, freshSite } from '@/test/database';
import { FACULTY, PAPERS, PEOPLE } from '@/test/faculty';
import { links, load, mesh, person, pubmed, table } from '@/test/feeds';
import { derivedTriples, namesIn, network } from '@/test/networks';
import { runFullPass } from './full-pass';
import { findChains } from './read/chains';
import { readOrganizationGraph, readPersonGraph } from './read/graphs';
import { readNetworkMap } from './read/places';
import {
  readLeadingConcepts,
  readSameDepartment,
  readSimilarConcepts,
  readTopJournals,
} from './read/related';
import { readStanding } from './read/standing';
import { readTimeline } from './read/timeline';

const TOGETHER = table(PEOPLE.map((row) => ({ ...row, latitude: 42.3, longitude: -71.1 })));

async function faculty(more = {}) {
  const site = await freshSite();
  await load(site.db, { ...FACULTY, 'Person.csv': TOGETHER, ...more });
  const [ada, bo, cy] = await Promise.all(['ada', 'bo', 'cy'].map(site.person));
  const hide = (node, group = GROUP.users) => site.write((write) => chooseNodeView(write, node, group));
  return { site, ada, bo, cy, hide, reader: await site.reader() };
}

test('hiding an authorship removes its traces at once, and showing it brings them back', async () => {
  const { site, ada, bo, cy, hide, reader } = await faculty();
  const before = await derivedTriples(site);
  const asthma = await site.concept('D-Asthma');
  expect(await findChains(reader, ada, cy)).toMatchObject([
    {
      steps: [
        { from: ada, to: bo },
        { from: bo, to: cy },
      ],
    },
  ]);

  await hide(await site.authorship('ada', 1));
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toEqual(['Pollen']);
  expect(await namesIn(site, ada, 'prns:similarTo')).toEqual([]);
  expect(await namesIn(site, bo, 'prns:coAuthorOf')).toEqual(['Reed, Cy']);
  expect(await namesIn(site, bo, 'prns:similarTo')).toEqual(['Reed, Cy']);
  expect(await namesIn(site, asthma, 'vivo:researchAreaOf')).toEqual(['Ødegård, Bo']);
  expect(await namesIn(site, asthma, 'prns:numberOfAuthors')).toEqual(['1']);
  expect(await readStanding(reader, bo)).toMatchObject({
    reach1: 1,
    centrality: { reachable: 1, betweenness: 0 },
  });
  expect((await readSimilarConcepts(reader, asthma)).map(({ name }) => name)).toEqual(['Lung']);
  expect(await readTimeline(reader, bo, 'prns:coAuthorOf')).toMatchObject([{ node: cy }]);
  expect(await findChains(reader, ada, cy)).toEqual([]);

  await hide(await site.authorship('ada', 1), null);
  expect(await derivedTriples(site)).toEqual(before);
});

test('a hidden person is in no list, count, map, graph or chain', async () => {
  const { site, ada, bo, cy, hide, reader } = await faculty();
  const [{ organization }] = await site.db.rows(sql`
    SELECT organization FROM membership_index GROUP BY 1 ORDER BY count(*) DESC LIMIT 1`);
  const surfaces = () =>
    Promise.all([
      readPersonGraph(reader, ada),
      readOrganizationGraph(reader, organization),
      readNetworkMap(reader, ada, 'prns:coAuthorOf'),
      readSameDepartment(reader, cy, { department: organization }),
      readTimeline(reader, ada, 'prns:coAuthorOf'),
      findChains(reader, ada, cy),
      derivedTriples(site),
    ]).then((all) => all.map((surface) => new RegExp(`:${bo}[,}]`).test(JSON.stringify(surface))));
  expect(await surfaces()).not.toContain(false);
  await hide(bo);
  expect(await surfaces()).not.toContain(true);
  expect(await namesIn(site, await site.concept('D-Lung'), 'prns:numberOfPublications')).toEqual(['2']);
  expect(await readStanding(reader, ada)).toEqual({ reach1: 0, reach2: 0, centrality: null });

  await hide(await site.paper(2));
  expect((await readLeadingConcepts(reader, organization)).map(({ name }) => name)).not.toContain('Pollen');
  expect(await readTopJournals(reader, await site.concept('D-Pollen'))).toEqual([]);
});

test('a concept that a person hides leaves its list of people and their similarity, for good', async () => {
  const { site, bo, cy } = await faculty();
  const lung = await site.concept('D-Lung');
  const key = { subject: cy, predicate: site.ontology.id('vivo:hasResearchArea'), object: lung };
  await site.write((write) => chooseTripleView(write, key, GROUP.users));
  for (const _ of ['at once', 'after a full pass']) {
    expect(await namesIn(site, lung, 'vivo:researchAreaOf'), _).toEqual(['Ødegård, Bo', 'Quill, Ada']);
    expect(await namesIn(site, cy, 'prns:similarTo'), _).toEqual([]);
    expect(await namesIn(site, bo, 'prns:similarTo'), _).toEqual(['Quill, Ada']);
    await runFullPass(site.db);
  }
});

test('a hidden address takes a person off maps and out of neighbors', async () => {
  const { site, ada, bo, reader } = await faculty();
  expect(await namesIn(site, bo, 'prns:physicalNeighborOf')).toEqual(['Quill, Ada', 'Reed, Cy']);
  await site.write((write) =>
    choosePropertyView(
      write,
      { subject: ada, predicate: site.ontology.id('vivo:mailingAddress') },
      GROUP.users,
    ),
  );
  expect(await namesIn(site, bo, 'prns:physicalNeighborOf')).toEqual(['Reed, Cy']);
  expect(await namesIn(site, ada, 'prns:physicalNeighborOf')).toEqual([]);
  expect(JSON.stringify(await readNetworkMap(reader, bo, 'prns:coAuthorOf'))).not.toMatch(/Ada|Larkfield/);
});

test('a change of room alone reaches the neighbors', async () => {
  const site = await freshSite();
  const people = (room) =>
    table(
      [...'abcdefgh'].map((key) =>
        person(`${key} ${key}son`, {
          latitude: 1,
          longitude: 2,
          building: 'Mill',
          room: { a: '7', h: room }[key],
        }),
      ),
    );
  await load(site.db, { 'Person.csv': people('8') });
  expect(await namesIn(site, await site.person('a'), 'prns:physicalNeighborOf')).not.toContain('hson, h');
  await load(site.db, { 'Person.csv': people('7') });
  expect(await namesIn(site, await site.person('a'), 'prns:physicalNeighborOf')).toContain('hson, h');
});

test('an unrelated edit rewrites no network', async () => {
  const { site } = await faculty();
  const versions = () =>
    site.db.rows(sql`SELECT xmin::text, ctid::text FROM triple WHERE graph = ${GRAPH.network} ORDER BY 2`);
  const before = await versions();
  await load(site.db, {
    'PersonOverview.csv': table([{ internalusername: 'ada', overview: 'Now sneezing.' }]),
  });
  expect(await versions()).toEqual(before);
});

test("an edit reorders a colleague's co-authors and flags, and rewrites no pair without its author", async () => {
  const { site, ada, bo, cy, hide } = await faculty({
    'PersonPublication.csv': links({ ada: [1, 2, 3], bo: [1, 2, 3, 4], cy: [3, 4] }),
    'pubmed.xml': pubmed(
      [1, 2, 3, 4].map((pmid) => ({ pmid, date: '2020-01-01', authors: ['Zed Other'], headings: ['Lung'] })),
    ),
  });
  const flags = async () =>
    Object.fromEntries((await network(site, cy, 'prns:similarTo')).map(({ object, flag }) => [object, flag]));
  const version = () =>
    site.db.rows(sql`SELECT xmin::text FROM triple
      WHERE (subject, predicate, object) = (${cy}, ${site.ontology.id('prns:coAuthorOf')}, ${bo})`);
  const before = await version();
  expect(await namesIn(site, bo, 'prns:coAuthorOf')).toEqual(['Quill, Ada', 'Reed, Cy']);
  expect(await flags()).toEqual({ [ada]: true, [bo]: true });

  for (const pmid of [2, 3]) await hide(await site.authorship('ada', pmid));
  expect(await namesIn(site, bo, 'prns:coAuthorOf')).toEqual(['Reed, Cy', 'Quill, Ada']);
  expect(await flags()).toEqual({ [ada]: false, [bo]: true });
  expect([before.length, await version()]).toEqual([1, before]);
});

test('check tags are left out by name', async () => {
  const { site, ada } = await faculty({
    'pubmed.xml': pubmed([{ ...PAPERS[1], headings: ['Humans', 'Aged, 80 and over', 'Pollen'] }]),
  });
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toEqual(['Pollen']);
});

test('a paper without MeSH gives concepts from its keywords and title, until it is hidden or indexed', async () => {
  const unindexed = {
    pmid: 2,
    title: 'Bronchial asthma in Tudor ports.',
    keywords: ['guild charters', 'lungs'],
    authors: ['Ada Quill'],
  };
  const { site, ada, hide } = await faculty({ 'pubmed.xml': pubmed([unindexed]) });
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toEqual(['Lung', 'Guild charters', 'Asthma']);
  const paper = await site.paper(2);
  await hide(paper);
  expect(await site.dump()).not.toMatch(/guild/i);
  await hide(paper, null);
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toEqual(['Lung', 'Guild charters', 'Asthma']);

  await load(site.db, { 'mesh.xml': mesh([{ name: 'Ports', trees: ['J01'] }]) });
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toContain('Ports');

  await load(site.db, { 'pubmed.xml': pubmed([{ ...unindexed, headings: ['Asthma*'] }]) });
  expect(await network(site, paper, 'vivo:hasSubjectArea')).toMatchObject([{ name: 'Asthma', weight: 1 }]);
  expect(await namesIn(site, await site.concept('D-Asthma'), 'vivo:subjectAreaFor')).toEqual([
    unindexed.title,
  ]);
  expect(await namesIn(site, ada, 'vivo:hasResearchArea')).toEqual(['Asthma']);
  expect(await site.dump()).not.toContain('Guild');
});

test('a consortium paper makes nobody a close colleague', async () => {
  const site = await freshSite();
  const names = Array.from(
    { length: 300 },
    (_, at) => `P${at} Fam${String.fromCharCode(97 + (at % 26), 97 + Math.floor(at / 26))}`,
  );
  const locals = names.slice(0, 60);
  await load(site.db, {
    'Person.csv': table(locals.map((name) => person(name))),
    'pubmed.xml': pubmed([
      { pmid: 1, authors: names },
      { pmid: 2, authors: names },
      { pmid: 3, authors: [names[0], names[2], names[9], names[299]] },
    ]),
    'PersonPublication.csv': links({
      ...Object.fromEntries(locals.map((_, at) => [`p${at}`, [1]])),
      p0: [1, 2, 3],
      p1: [1, 2],
      p2: [1, 3],
    }),
  });
  const [close, distant, ...rest] = await network(site, await site.person('p0'), 'prns:coAuthorOf');
  expect(rest).toEqual([]);
  expect([close.shared, distant.shared]).toEqual([1, 1]);
  expect(distant.score / close.score).toBeCloseTo(0.1);
  expect(await derivedTriples(site, 'prns:coAuthorOf')).toHaveLength(4);
});

const KEYS = ['ann', 'bob', 'cat', 'dan', 'eve'];
const [someone, somePaper] = [fc.constantFrom(...KEYS), fc.integer({ min: 1, max: 5 })];
const version = (pmid) =>
  fc.record({
    pmid,
    title: fc.constantFrom('On asthma.', 'Notes.'),
    date: fc.constantFrom('2001-02-03', '2019-12-31', null),
    authors: fc.shuffledSubarray(
      KEYS.map((key) => `${key} ${key}son`),
      { minLength: 1 },
    ),
    headings: fc.subarray(['Asthma*', 'Lung', 'Pollen*', 'Humans'], { maxLength: 3 }),
    keywords: fc.subarray(['Dust', 'Lung']),
  });
const edit = fc.oneof(
  fc.record({ link: fc.tuple(someone, somePaper) }),
  fc.record({ paper: version(somePaper) }),
  fc.record({
    toggle: fc.oneof(
      fc.tuple(someone, somePaper),
      fc.tuple(someone, fc.constant(0)),
      fc.tuple(fc.constant(''), somePaper),
    ),
  }),
);

/** Forgets all that networks have stored, and builds them as a first import would. */
async function buildFromNothing(site) {
  await site.db.pool.query(`
    DELETE FROM triple WHERE graph = ${GRAPH.network} OR (graph = ${GRAPH.inferred} AND object_kind = 0);
    TRUNCATE paper_topics, concept_weight, person_vector, person_place, person_centrality, concept_term;
    UPDATE network_state SET aged_to = NULL`);
  await site.write((write) => write.run(sql`INSERT INTO touched SELECT id FROM node WHERE kind = 0`));
}

test('any series of edits and a full pass equals a build from nothing, and co-authors do so before the pass', async () => {
  const papers = fc.tuple(...[1, 2, 3, 4, 5].map((pmid) => version(fc.constant(pmid))));
  await fc.assert(
    fc.asyncProperty(papers, fc.array(edit, { minLength: 4, maxLength: 7 }), async (first, edits) => {
      const site = await createSite();
      try {
        await load(site.db, {
          'Person.csv': table(KEYS.map((key) => person(`${key} ${key}son`, { latitude: 1, longitude: 2 }))),
          'PersonPublication.csv': links({
            ann: [1, 2, 3],
            bob: [1, 2, 4],
            cat: [2, 4, 5],
            dan: [3, 5],
            eve: [1],
          }),
          'pubmed.xml': pubmed(first),
          'mesh.xml': FACULTY['mesh.xml'],
        });
        const hidden = new Set();
        for (const { link, paper, toggle } of edits) {
          if (link) await load(site.db, { 'PersonPublication.csv': links({ [link[0]]: [link[1]] }) });
          if (paper) await load(site.db, { 'pubmed.xml': pubmed([paper]) });
          if (!toggle) continue;
          const [key, pmid] = toggle;
          const node = await (key && pmid
            ? site.authorship(key, pmid)
            : key
              ? site.person(key)
              : site.paper(pmid));
          if (node)
            await site.write((write) =>
              chooseNodeView(write, node, hidden.delete(node) ? null : (hidden.add(node), GROUP.users)),
            );
        }
        const coAuthors = async () => [
          await derivedTriples(site, 'prns:coAuthorOf'),
          await site.db.rows(sql`SELECT * FROM person_centrality ORDER BY 1`),
        ];
        const pairs = async () =>
          (await derivedTriples(site))
            .map(({ subject, predicate, object, shared, flag }) =>
              predicate === site.ontology.id('prns:uniquenessWeight')
                ? `${subject}`
                : [subject, predicate, object, shared, flag].join(),
            )
            .sort();
        const outOfOrder = await site.db.rows(sql`
          SELECT * FROM triple a JOIN triple b USING (subject, predicate)
          WHERE predicate = ${site.ontology.id('vivo:researchAreaOf')} AND a.sort_order >= b.sort_order
            AND (-a.weight, a.object) < (-b.weight, b.object)`);
        expect(outOfOrder).toEqual([]);
        const beforePass = [await coAuthors(), await pairs()];
        await runFullPass(site.db);
        const afterPass = await derivedTriples(site);
        await buildFromNothing(site);
        expect(afterPass).not.toEqual([]);
        expect(afterPass).toEqual(await derivedTriples(site));
        expect(beforePass).toEqual([await coAuthors(), await pairs()]);
      } finally {
        await site.drop();
      }
    }),
    { seed: 3, numRuns: 4, endOnFailure: true },
  );
}, 180_000);
