import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { run, serve } from '@/test/commands';
import { submit } from './console-steps';
import { expect, test as base } from './fixtures';

const PASSWORD = 'a long enough password';

// The page fails its test if it requests anything that does not start with this base URL.
const test = base.extend({
  async baseURL({}, provide) {
    const probe = net.createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address();
    await once(probe.close(), 'close');
    const folder = mkdtempSync(path.join(os.tmpdir(), 'collegium-path-'));
    const url = `http://127.0.0.1:${port}/research/Profiles`;
    const settings = { COLLEGIUM_DATA: path.join(folder, 'data'), COLLEGIUM_BASE_URL: url };
    const site = await serve(settings, ['--port', String(port)]);
    try {
      const feeds = path.join(folder, 'feeds');
      await run(['generate', '--people', '4', feeds]);
      await run(['import', feeds], settings);
      await run(['user', 'add', 'admin', '--role', 'admin', '--password-stdin'], settings, PASSWORD);
      await provide(url);
    } finally {
      await site.stop();
      rmSync(folder, { recursive: true });
    }
  },
});

test('a site under a path has its styles, search, graphs, editors and console there', async ({
  page,
  baseURL,
}) => {
  const link = (name) => page.getByRole('link', { name }).first();
  const statuses = new Set();
  page.on('response', (response) => statuses.add(response.status()));

  await page.goto(`${baseURL}/ProfileDetails.aspx?Person=1`);
  const [profile, name] = [page.url(), await page.getByRole('heading', { level: 1 }).textContent()];
  await expect(page.locator('.person-header')).toHaveCSS('display', /flex|grid/);
  await page.waitForLoadState('networkidle');
  await page.getByRole('combobox').first().pressSequentially(name.split(' ').at(-1));
  await expect(page.getByRole('option').first()).toContainText(name.split(' ').at(-1));

  await page.goto(`${profile}/Network/CoAuthors/radial`);
  await expect(page.locator('.graph-person').first()).toBeVisible();
  await link(/^Map$/).click();
  await expect(page.locator('.leaflet-marker-icon').first()).toBeVisible();

  await link('Sign in').click();
  await page.getByLabel('Login').fill('admin');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.waitForURL((url) => !url.pathname.endsWith('/login'));
  await page.goto(profile);
  await link(/^Edit/).click();
  await link(/^Overview/).click();
  await page.waitForLoadState('networkidle');
  await page.getByRole('textbox', { name: 'Overview' }).fill('Written under a path.');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.locator('.save-bar')).toContainText(/saved/i);
  await page.goto(profile);
  await expect(page.getByText('Written under a path.')).toBeVisible();

  await page.goto(`${baseURL}/admin/namespaces`);
  await submit(page, 'Add the namespace', { Prefix: 'lab', URI: 'https://example.edu/lab#' });
  await expect(page.getByRole('row', { name: /^lab / })).toBeVisible();
  expect(page.url()).toBe(`${baseURL}/admin/namespaces`);

  await page.goto(`${baseURL}/sparql`);
  await expect(page.locator('.tok-keyword').first()).toHaveText('SELECT');
  await page.getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('cell').first().getByRole('link')).toHaveAttribute(
    'href',
    new RegExp(`^${baseURL}/profile/`),
  );
  expect([...statuses].filter((status) => status >= 400)).toEqual([]);
});
