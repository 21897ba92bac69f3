import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { apiAs, signIn } from '@/test/accounts';
import { emptyDatabase } from '@/test/backups';
import { run, serve } from '@/test/commands';

// Sites that earlier releases wrote. If this fails, mend the migration: a stored site is never made again.

const [ada, bo, cy, group] = [533, 534, 535, 691];
const FOLDER = 'test/stored-sites';
const NAMES = readdirSync(FOLDER).flatMap((file) => /^(.*)\.backup$/.exec(file)?.[1] ?? []);

test.each(NAMES)('the site stored at migration %s opens whole', { timeout: 180_000 }, async (name) => {
  const settings = { DATABASE_URL: (await emptyDatabase()).url, COLLEGIUM_BASE_URL: 'https://example.edu' };
  expect(await run(['restore', `${FOLDER}/${name}.backup`], settings)).toMatchObject({ code: 0 });
  const exported = new Set((await run(['export', '--all'], settings)).stdout.split('\n'));
  const stored = String(gunzipSync(readFileSync(`${FOLDER}/${name}.nt.gz`))).split('\n');
  expect(stored.length).toBeGreaterThan(100);
  expect(stored.filter((line) => !exported.has(line))).toEqual([]);
  expect(await run(['check'], settings)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^No fault/m),
  });

  const server = await serve(settings, ['--no-jobs']);
  onTestFinished(server.stop);
  const [visitor, asAda, asBoss] = [undefined, await signIn(server, 'ada'), await signIn(server, 'boss')].map(
    (who) => apiAs(server, who),
  );
  const found = async (api, q) =>
    (await api('GET', `/search?class=foaf:Person&q=${q}`)).hits.map(({ id }) => id);
  expect(await found(visitor, 'spirometry')).toEqual([ada]);
  expect(await found(visitor, 'pigeons')).toEqual([ada]);
  expect([await found(visitor, 'marzipan'), await found(asAda, 'marzipan')]).toEqual([[], [ada]]);
  const showsCy = async (api) => (await api('GET', `/nodes/${cy}`)).status;
  expect([await showsCy(visitor), await showsCy(asBoss)]).toEqual([404, 200]);
  const page = await (await server.fetch(`/display/${ada}`)).text();
  for (const text of ['β-agonists “研究”', 'Old College', 'Bodil Ødegård']) expect(page).toContain(text);
  expect(page).not.toContain('555-0101');
  const photo = await server.fetch(`/photo?NodeID=${ada}`);
  expect(await sharp(await photo.arrayBuffer()).metadata()).toMatchObject({ format: 'jpeg', width: 480 });

  if (name >= '0014') {
    expect(page).toContain('Larkspur College');
    expect(await (await server.fetch(`/display/${group}/members`)).text()).toMatch(
      /Kiln club.*Bodil Ødegård/s,
    );
    expect(await found(visitor, 'kites')).toEqual([bo]);
    const list = await server.fetch('/lists/1', { headers: await signIn(server, 'ada') });
    expect(await list.text()).toMatch(/Reviewers.*Bodil Ødegård/s);
  }

  const { changes } = await asAda('GET', `/nodes/${ada}/changes`);
  expect(await found(visitor, 'afterthought')).toEqual([ada]);
  expect((await asAda('POST', `/nodes/${ada}/changes/${changes[0].id}/undo`)).status).toBe(200);
  expect(await found(visitor, 'afterthought')).toEqual([]);
});
