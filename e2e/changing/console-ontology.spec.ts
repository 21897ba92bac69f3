import { readFileSync } from 'node:fs';
import { file, openScreen, signInAs, submit } from '../console-steps';
import { expect, expectAccessible, test } from '../fixtures';

test.describe.configure({ timeout: 180_000 });

test('an admin extends the ontology, and pages, editors, RDF and search follow', async ({ page }) => {
  const link = (name) => page.getByRole('main').getByRole('link', { name, exact: true });
  await signInAs(page, 'admin');
  await page.goto('/admin/namespaces');
  await submit(page, 'Add the namespace', { Prefix: 'pottery', URI: 'https://example.edu/pottery#' });
  await expect(page.getByRole('row', { name: /pottery/ })).toBeVisible();

  await openScreen(page, 'Classes');
  await submit(
    page,
    'Add the class',
    { Name: 'clay:Kiln', Label: 'Kiln' },
    'no namespace with the prefix “clay”',
  );
  await submit(page, 'Add the class', { Name: 'pottery:Kiln' });
  await link('pottery:Kiln').waitFor();

  await openScreen(page, 'Properties');
  await submit(page, 'Add the property', { Name: 'pottery:glaze', Label: 'glaze' });
  await link('pottery:glaze').click();
  await submit(page, 'Add or open the rule', { Class: 'pottery:Kiln' });
  await submit(page, 'Save the rule', { Detail: true, 'Search weight': '1' }, 'Rule saved');
  await expectAccessible(page);
  await openScreen(page, 'Rules');
  await expect(page.getByRole('heading', { name: 'Properties in use that have no rule' })).toBeVisible();

  await openScreen(page, 'Groups');
  await submit(page, 'Add the class group', { 'New class group': 'Workshops' });
  await submit(page, 'Save the group', { 'Kiln (pottery:Kiln)': true }, 'Group saved');

  await openScreen(page, 'Page templates');
  await submit(page, 'Lay it out', { Class: 'pottery:Kiln' });
  const side = page.getByRole('group', { name: 'Side panel' });
  await side.getByRole('button', { name: 'Add the module' }).click();
  await side.getByLabel('Title').fill('Booking');
  await side.getByRole('textbox', { name: 'Text' }).fill('Ask the **warden** <b>first</b>.');
  await expectAccessible(page);
  await submit(page, 'Save the template', {}, 'Template saved');

  await openScreen(page, 'Import and export');
  const owl = '<https://example.edu/pottery#Wheel> a <http://www.w3.org/2002/07/owl#Class> .';
  await submit(page, 'Import the ontology', { 'OWL file': file('wheel.ttl', owl) });
  await expect(page.getByText('Classes: 1 added')).toBeVisible();
  const [saved] = await Promise.all([page.waitForEvent('download'), link('Export as Turtle').click()]);
  expect(readFileSync(await saved.path(), 'utf8')).toMatch(
    /pottery:Kiln a owl:Class.*pottery:Wheel a owl:Class/s,
  );
  const [configuration] = await Promise.all([
    page.waitForEvent('download'),
    link('Export the configuration').click(),
  ]);
  expect(readFileSync(await configuration.path(), 'utf8')).toContain('"label":"Workshops"');
  await submit(
    page,
    'Import the configuration',
    { 'Configuration file': file('site.json', '{}') },
    'not a configuration',
  );

  await openScreen(page, 'People and items');
  await submit(page, 'Make it', { 'Name of the new item': 'The old kiln', 'Its class': 'pottery:Kiln' });
  await link('edit it').click();
  await expect(page.getByRole('link', { name: /^Glaze/ })).toBeVisible();
  const node = /\d+$/.exec(page.url())[0];
  await page.request.post(`/api/v1/nodes/${node}/properties/pottery:glaze`, { data: { value: 'Tenmoku' } });
  await page.goto('/search?searchtype=everything&searchfor=tenmoku');
  await link('The old kiln').click();
  await expect(page.getByRole('main')).toContainText(/Tenmoku.*Booking.*Ask the warden <b>first<\/b>/s);
  expect(await (await page.request.get(`/profile/${node}/${node}.rdf`)).text()).toContain(
    '<pottery:glaze>Tenmoku<',
  );
});
