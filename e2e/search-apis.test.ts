import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serve } from '@/test/commands';
import { createSite } from '@/test/database';
import { EXPERTS } from '@/test/experts';
import { FACULTY } from '@/test/faculty';
import { load } from '@/test/feeds';
import { textsIn } from '@/test/xml';

// Two sites that are each other's peers, and a third server that plays the peers that go wrong.

const BROWSER = { headers: { 'User-Agent': 'Mozilla/5.0' } };
const SERVICE = '/DIRECT/Modules/DirectSearch/DirectService.aspx';
const sites = [];
let north, south, faulty, releaseSlowPeer;

async function open(name, files) {
  const site = await createSite();
  await load(site.db, files);
  const server = await serve({ DATABASE_URL: site.url, COLLEGIUM_SITE_NAME: name }, ['--no-jobs']);
  sites.push({ ...server, site, text: async (path, init?) => (await server.fetch(path, init)).text() });
  return sites.at(-1);
}

async function peerFrom(server) {
  const description = await server.text('/DIRECT.xml');
  return {
    name: textsIn(description, 'name')[0],
    queryUrl: textsIn(description, 'aggregate-query')[0].replace('&amp;', '&'),
  };
}

beforeAll(async () => {
  [north, south] = await Promise.all([open('North', EXPERTS), open('South', FACULTY)]);
  faulty = http.createServer((request, response) => {
    if (request.url.startsWith('/slow')) releaseSlowPeer = () => response.end('<count>77</count>');
    else if (request.url.startsWith('/dead')) request.destroy();
    else if (request.url.startsWith('/malformed')) response.end('<html><count>');
    else response.end('<a><count>5</count><population-type>&lt;img src=x&gt;</population-type></a>');
  });
  await once(faulty.listen(0, '127.0.0.1'), 'listening');
  const others = ['slow', 'dead', 'malformed', 'markup'].map((name) => ({
    name,
    queryUrl: `http://127.0.0.1:${faulty.address().port}/${name}?q=`,
  }));
  const setPeers = ({ site }, value) =>
    site.db.prisma.siteSetting.create({ data: { name: 'directPeers', value } });
  await setPeers(north, [await peerFrom(south)]);
  await setPeers(south, [...others, await peerFrom(north)]);
});

afterAll(async () => {
  faulty?.close().closeAllConnections();
  for (const { stop, site } of sites) await stop().then(site.drop);
});

describe('Direct2Experts', () => {
  test("a site finds the other's experts, and its link leads to them", async () => {
    const page = await north.text('/direct/default.aspx?searchfor=lung&wait=1', BROWSER);
    const [, link] = /href="([^"]+)"[^>]*aria-label="3 people at South"/.exec(page);
    const results = await fetch(link.replaceAll('&amp;', '&'));
    expect(results.url).toBe(
      `${south.url}/search/default.aspx?searchtype=people&classuri=http://xmlns.com/foaf/0.1/Person&searchfor=lung`,
    );
    expect(await results.text()).toContain('Cy Reed');
  });

  test('the page fills in as peers answer, and a slow, dead or malformed one holds up nothing', async () => {
    const response = await south.fetch('/direct?searchfor=heart+attack', BROWSER);
    let [page, isReleased] = ['', false];
    for await (const part of response.body.pipeThrough(new TextDecoderStream())) {
      page += part;
      if (isReleased || !['1 person at North', '5 people'].every((text) => page.includes(text))) continue;
      expect(page).not.toContain('77 people');
      isReleased = true;
      releaseSlowPeer();
    }
    expect(page).toContain('77 people');
    expect(page.match(/>No answer</g)).toHaveLength(2);
    expect(page).toContain('&lt;img src=x&gt;');
    expect(page).not.toContain('<img src=x>');
  });

  test('the shell check: the description has four lines, and every path gives the same count on one line', async () => {
    const lines = [
      '<site-description>',
      '<name>North</name>',
      `<aggregate-query>${north.url}${SERVICE}?Request=IncomingCount&amp;SearchPhrase=</aggregate-query>`,
      '</site-description>',
      '',
    ];
    expect((await north.text('/DIRECT/DIRECT.xml')).split('\n')).toEqual(lines);
    const link = (task) =>
      `${north.url}/DIRECT/Modules/DirectSearch/directservice.aspx?Request=${task}&amp;SearchPhrase=asthma%20%26%20air`;
    for (const path of [SERVICE, '/DirectService.aspx', '/DirectService.asp']) {
      expect(await north.text(`${path}?REQUEST=incomingcount&SearchPhrase=+asthma+%26+air`)).toBe(
        `<?xml version="1.0" encoding="UTF-8" ?><aggregation-result><count>2</count><population-type>faculty</population-type><preview-URL>${link('IncomingPreview')}</preview-URL><search-results-URL>${link('IncomingDetails')}</search-results-URL></aggregation-result>`,
      );
    }
  });

  test('the other tasks', async () => {
    expect(textsIn(await north.text(`${SERVICE}?Request=IncomingCount&SearchPhrase=`), 'count')).toEqual([
      '6',
    ]);
    expect(await north.text(`${SERVICE}?Request=GetSites`)).toMatch(
      /^<site-list><site-description><site-id>1<\/site-id><name>South<\/name><aggregate-query>http/,
    );
    const preview = await north.fetch(`${SERVICE}?Request=IncomingPreview&SearchPhrase=cancer`);
    expect(await preview.text()).toContain('Łukasz Ødegård');
    expect(
      `${preview.headers.get('x-frame-options')} ${preview.headers.get('content-security-policy')}`,
    ).not.toMatch(/deny|sameorigin|frame-ancestors '/i);
    const unknown = await north.fetch(`${SERVICE}?Request=Other`);
    expect([unknown.status, await unknown.text()]).toEqual([200, '']);
  });
});

test.each([
  ['/ProfilesSearchAPI/ProfilesSearchAPI.svc/Search', '<SearchOptions/>', 'application/rdf+xml'],
  ['/profilessearchapi.svc/search/', '<SearchOptions/>', 'application/rdf+xml'],
  ['/Search/Data.aspx', '<SearchOptions/>', 'application/rdf+xml'],
  ['/api/BetaAPI/ProfileService.svc/ProfileSearch', '<Profiles/>', 'text/xml'],
  ['/ProfileService.svc/profilesearch', '<Profiles/>', 'text/xml'],
])('%s answers a POST, and refuses the rest clearly', async (path, body, type) => {
  const send = (content) =>
    north.fetch(path, {
      method: 'POST',
      body: content,
      duplex: 'half',
      headers: { 'Content-type': 'text/xml' },
    });
  expect((await send(body)).headers.get('content-type')).toBe(`${type}; charset=utf-8`);
  const oversized = `<a>${'<b/>'.repeat(300_000)}</a>`;
  const refusals = [
    await north.fetch(path),
    await send('<a><b></a>'),
    await send(oversized),
    await send(new Blob([oversized]).stream()),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([405, 400, 413, 413]);
});

describe('the results page', () => {
  const hitsAt = async (query) => {
    const page = await north.text(`/search/default.aspx?${query}`);
    return {
      page,
      hits: [...page.matchAll(/<a class="listTableLink" href="([^"]+)">([^<]+)</g)].map(([, link, name]) => ({
        link,
        name,
      })),
    };
  };

  test('ProfilesRnsCrawler: page wins over offset, and each hit is an absolute URI around a name', async () => {
    const { page, hits } = await hitsAt(
      'searchtype=people&classuri=http://xmlns.com/foaf/0.1/Person&searchfor=&perpage=4&offset=0&page=2',
    );
    expect(page).toContain('id="txtTotalPages" value="2"');
    const bo = await north.site.person('bo');
    expect([hits.length, hits[0]]).toEqual([2, { link: `${north.url}/profile/${bo}`, name: 'Bo Smithson' }]);
    expect((await fetch(`${hits[0].link}/${bo}.rdf`)).status).toBe(200);
  });

  test.each([
    ['LName=smi&fname=b', ['Bo Smithson']],
    [
      'searchfor=air+quality&exactphrase=True&sortby=name&sortdirection=desc',
      ['Bo Smithson', 'Ada M. Smith, MD'],
    ],
    ['searchfor=asthma&department=Medicine&departmentallexcept=on', []],
    ['otherfilters=Mentor,Media&showcolumns=1', ['Ada M. Smith, MD']],
    ['offset=5&perpage=junk&page=-1', ['王伟']],
  ])('%s', async (query, names) => {
    expect((await hitsAt(`searchtype=people&${query}`)).hits.map(({ name }) => name)).toEqual(names);
  });

  test('an institution may be given by its URI, and an identifier goes straight to its page', async () => {
    const {
      hits: [hospital],
    } = JSON.parse(await north.text('/api/v1/search?q=Wrenfield+Hospital'));
    expect(
      (await hitsAt(`searchtype=people&institution=${hospital.uri}`)).hits.map(({ name }) => name),
    ).toEqual(['Bo Smithson']);
    const jump = await north.fetch('/search?searchfor=doi:10.5555/air.1');
    expect(jump.headers.get('location')).toBe(`/display/${await north.site.paper(90001)}`);
  });
});

const manual = readFileSync('docs/api.md', 'utf8');
const section = manual.slice(
  manual.indexOf('## Search API'),
  manual.indexOf('## Errors and limits of the search APIs'),
);

test.each([...section.matchAll(/```sh\n(curl .*?)```/gs)].map(([, command]) => command))(
  'docs/api.md: %s',
  async (command) => {
    const env = { PATH: process.env.PATH, SITE: north.url, ID: String(await north.site.person('ada')) };
    const { stdout } = await promisify(execFile)('sh', ['-c', command.replace('curl', 'curl --fail')], {
      env,
    });
    expect(stdout).toMatch(/Smith|<count>3<|"openapi"|aggregate-query/);
  },
);
