import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import sharp from 'sharp';
import { file, openScreen, signInAs, submit } from '../console-steps';
import { expect, expectAccessible, test } from '../fixtures';

test.describe.configure({ timeout: 180_000 });

const link = (page, name) => page.getByRole('main').getByRole('link', { name, exact: true });
const told = (page, text) => expect(page.locator('.save-bar')).toContainText(text);
const rows = (page, name) => page.getByRole('group', { name, exact: true }).locator('tbody tr');

async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), link(page, name).click()]);
  return readFileSync(await saved.path());
}
const csv = async (page, title) =>
  parse(await download(page, `${title} as CSV`), { bom: true, columns: true });

test('an admin makes a group, its manager fills and shows it, and a visitor finds it until it ends', async ({
  page,
  playwright,
  baseURL,
}) => {
  const visitor = await playwright.request.newContext({ baseURL });
  await signInAs(page, 'proxy');
  const { name: manager } = await (await page.request.get('/api/v1/me')).json();
  page.removeAllListeners('dialog');
  await signInAs(page, 'admin');
  await page.goto('/admin');
  await openScreen(page, 'Research groups');
  await submit(page, 'Make the group', { Name: 'Quillon Kiln Studio' });
  await page.waitForURL(/settings/);
  const editor = page.url().replace('/settings', '');
  await submit(page, 'Find', { 'Name of a new manager': manager });
  await page.getByRole('button', { name: `Make a manager: ${manager}` }).click();
  await expect(rows(page, 'Managers')).toHaveCount(1);
  await expectAccessible(page);
  expect((await visitor.get('/display/group/quillon-kiln-studio')).status()).toBe(404);

  page.removeAllListeners('dialog');
  await signInAs(page, 'proxy');
  await page.goto('/groups');
  await link(page, 'Quillon Kiln Studio').click();
  await link(page, 'Edit').click();
  await page.getByRole('link', { name: /^Welcome/ }).click();
  await page.getByRole('main').getByRole('textbox').fill('We fire <pots>.');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await told(page, 'Saved');
  await page.goto(`${editor}/prns:mainImage`);
  const photo = sharp({ create: { width: 300, height: 300, channels: 3, background: 'teal' } });
  await page.locator('input[type=file]').setInputFiles(file('kiln.png', await photo.png().toBuffer()));
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await told(page, /saved/i);

  await page.goto(`${editor}/members`);
  await page.getByText('Add many at once').click();
  await submit(page, 'Add these people', {
    People: Array.from({ length: 12 }, (_, at) => at + 200).join('\n') + '\nNo Body',
  });
  await expect(page.getByText('Not found: “No Body”.')).toBeVisible();
  await expect(rows(page, 'Members')).toHaveCount(12);
  await page
    .getByRole('button', { name: /^Remove: / })
    .first()
    .click();
  await expect(rows(page, 'Members')).toHaveCount(11);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(rows(page, 'Members')).toHaveCount(12);
  const director = await rows(page, 'Members').last().getByRole('link').first().innerText();
  await rows(page, 'Members')
    .last()
    .getByRole('link', { name: /change the role/ })
    .click();
  await submit(page, 'Save the role', { Role: 'Kiln Master' });
  await expect(rows(page, 'Members').last()).toContainText('Kiln Master');

  await link(page, 'Publications').click();
  await expect(rows(page, 'The group’s publications')).toHaveCount(20);
  await submit(page, 'Show', { 'Look among': 'members' });
  await expect(page.getByRole('button', { name: 'Stop gathering' })).toBeEnabled();
  await page.getByRole('button', { name: 'Stop gathering' }).click();
  await page
    .getByRole('button', { name: /^Pick: / })
    .first()
    .click();
  await told(page, 'Picked');
  await link(page, 'Settings').click();
  await expect(page.getByLabel('Name', { exact: true })).toBeDisabled();
  await expect(page.getByRole('button', { name: 'Save the settings' })).toBeEnabled();
  await page.getByRole('radio', { name: /^Public/ }).check();
  await page.getByRole('button', { name: 'Save privacy' }).click();
  await told(page, 'now Public');

  const cookies = await page.context().cookies();
  await page.context().clearCookies();
  await page.goto('/search?searchtype=everything&searchfor=quillon');
  await link(page, 'Quillon Kiln Studio').click();
  await expect(page.getByText('12 members · 1 publication')).toBeVisible();
  await expect(page.getByText('We fire <pots>.')).toBeVisible();
  await expect(page.locator('.portrait img')).toHaveJSProperty('complete', true);
  await expectAccessible(page);
  const rdf = await (
    await visitor.get(`${await link(page, 'Turtle').getAttribute('href')}?expand=true`)
  ).text();
  expect(rdf).toMatch(/foaf:Group[^]*Kiln Master/);
  await link(page, 'Members').click();
  await expect(page.locator('.people li')).toHaveCount(12);
  await link(page, 'Map').click();
  await expect(page.locator('.map-marker').first()).toBeVisible();
  await link(page, 'Roles').click();
  await expect(page.getByRole('main').getByRole('heading', { level: 2 })).toHaveText([
    'Kiln Master',
    'Members',
  ]);
  await link(page, director).click();
  await expect(link(page, 'Quillon Kiln Studio')).toBeVisible();
  const profile = page.url();

  await page.context().addCookies(cookies);
  await page.goto(`${editor}/settings`);
  await submit(page, 'Save the settings', { 'Last day': '2020-06-30' }, 'Saved');
  expect((await visitor.get('/display/group/quillon-kiln-studio')).status()).toBe(404);
  expect(await (await visitor.get(profile)).text()).not.toContain('Kiln');
});

test('a list is filled from a search, a profile and pasted text, then viewed, exported and deleted', async ({
  page,
}) => {
  await signInAs(page, 'curator');
  await page.goto('/search?searchfor=diabetes');
  const add = page.getByRole('link', { name: /^Add all \d+ to a list/ });
  const matches = Number(/\d+/.exec(await add.innerText()));
  await add.click();
  await submit(page, 'Make the list', { 'Name of the list': '=Sugar & spice' });
  await expect(page.getByText(`${matches} people. Only you`)).toBeVisible();
  const list = page.url();

  await rows(page, 'People on this list').first().getByRole('link').click();
  const person = page.url();
  await expect(link(page, '=Sugar & spice')).toBeVisible();
  await link(page, 'Change lists').click();
  for (const action of ['Remove', 'Add', 'Remove'])
    await page.getByRole('button', { name: `${action}: =Sugar & spice` }).click();
  await told(page, 'Removed from');
  await link(page, '=Sugar & spice').click();
  await expect(page.getByText(`${matches - 1} people. Only you`)).toBeVisible();
  await submit(page, 'Add these people', { People: `${person}\nnobody@example.org` }, 'Saved');
  await expect(page.getByText(`${matches} people. Only you`)).toBeVisible();
  await expect(page.getByText('Not found: “nobody@example.org”.')).toBeVisible();
  await expectAccessible(page);

  await link(page, 'Map').click();
  await expect(page.locator('.map-marker').first()).toBeVisible();
  await link(page, 'Cluster').click();
  await expect(page.locator('.graph-paper').first()).not.toHaveCSS('fill', 'rgb(0, 0, 0)');
  await expect(page.locator('.graph-holder svg circle').first()).toBeVisible();
  await link(page, 'Reports').click();
  await link(page, 'People').last().click();
  expect((await csv(page, 'People by faculty rank')).reduce((sum, row) => sum + Number(row.People), 0)).toBe(
    matches,
  );
  await link(page, 'Export').click();
  const people = await csv(page, 'People');
  expect(people).toHaveLength(matches);
  expect(await csv(page, 'Publications')).toHaveLength(
    people.reduce((sum, row) => sum + Number(row.Publications), 0),
  );
  const book = unzipSync(await download(page, 'Connections as Excel'));
  expect(strFromU8(book['xl/worksheets/sheet1.xml'])).toMatch(
    /Last CoAuthored Publication.*\d\d\/\d\d\/\d{4}/,
  );

  await page.goto(list);
  await submit(page, 'Filter', { 'Faculty rank': people[0]['Faculty Rank'] });
  const ofRank = people.filter((row) => row['Faculty Rank'] === people[0]['Faculty Rank']).length;
  await page.getByRole('button', { name: `Remove the ${ofRank} who match` }).click();
  await expect(page.getByText(`${matches - ofRank} people. Only you`)).toBeVisible();
  await page.getByRole('button', { name: 'Delete the list' }).click();
  await expect(page.getByText('You have no lists yet')).toBeVisible();
});

test('a visitor reads the reports of a group and of a department, and downloads what they see', async ({
  page,
}) => {
  const shown = () =>
    page
      .locator('.report-table tbody tr')
      .evaluateAll((all) =>
        all.map((row) => [...row.cells].flatMap((cell) => cell.textContent.replace(/(?<=\d),/g, '') || [])),
      );
  await page.goto('/groups');
  await link(page, 'Center for Metabolic Health').click();
  await link(page, 'Collaboration').click();
  await expect(page.locator('.graph-holder svg circle').first()).toBeVisible();
  await link(page, 'Reports').click();
  await submit(page, 'Apply', { 'From year': '2015', 'To year': '2019' });
  await page.waitForURL(/from=2015/);
  expect((await shown()).map(([year]) => year)).toEqual(['2019', '2018', '2017', '2016', '2015']);
  expect((await csv(page, 'Output by year')).map(Object.values)).toEqual(await shown());
  await link(page, 'Topics').click();
  await expect(page.locator('.report-table')).toContainText(/diabetes/i);
  await link(page, 'Between departments').click();
  await expect(page.getByLabel('From year')).toHaveValue('2015');
  await expectAccessible(page);
  await page.locator('.report-table a').first().click();
  await link(page, 'Reports').click();
  await link(page, 'Between departments').click();
  await expect(page.getByRole('heading', { name: 'Collaboration between departments' })).toBeVisible();
  const counts = (await shown()).map((row) => row.at(-1));
  expect(
    (await csv(page, 'Collaboration between departments'))
      .slice(0, 15)
      .map((row) => row['Shared publications']),
  ).toEqual(counts);
});
