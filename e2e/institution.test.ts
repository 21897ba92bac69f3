import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sql } from '@/lib/db/sql';
import { uri } from '@/lib/rdf/namespaces';
import { run, serve } from '@/test/commands';
import { createSite } from '@/test/database';
import { sharedDataMissing, sharedPath } from '@/test/shared-data';

// One import serves every test of the real institution, because it takes most of a minute.
describe.skipIf(sharedDataMissing)('the real institution in ../shared', () => {
  let site, server, report;

  beforeAll(async () => {
    site = await createSite();
    const { stdout } = await run(
      ['import', '--json', sharedPath('data/mesh'), sharedPath('data/institution')],
      { DATABASE_URL: site.url },
    );
    report = JSON.parse(stdout);
    server = await serve({ DATABASE_URL: site.url });
  }, 600_000);

  afterAll(async () => {
    await server?.stop();
    await site?.drop();
  });

  test('imports whole', async () => {
    expect(report).toMatchObject({ ok: true, problems: [] });
    const count = async (type) => {
      const [{ count }] = await site.db.rows(sql`
        SELECT count(*) FROM triple WHERE predicate = ${site.ontology.id('rdf:type')} AND object = ${site.ontology.id(type)} AND level = -1`);
      return count;
    };
    expect([
      await count('foaf:Person'),
      await count('vivo:InformationResource'),
      await count('vivo:Authorship'),
    ]).toEqual([242, 20_572, 32_134]);
  });

  test('the most prolific person has 1,420 papers on the page and in RDF that another parser reads', async () => {
    const node = await site.person('hei098');
    const html = await (await server.fetch(`/display/${node}?show=all`)).text();
    expect(html.match(/<p class="reference-title">/g)).toHaveLength(1_420);
    const parser = new RdfXmlParser();
    parser.end(await (await server.fetch(`/profile/${node}/${node}.rdf?Expand=true`)).text());
    const quads = await parser.toArray();
    expect(
      new Set(
        quads
          .filter(({ predicate }) => predicate.value === uri('bibo:pmid'))
          .map(({ object }) => object.value),
      ).size,
    ).toBe(1_420);
  });
});
