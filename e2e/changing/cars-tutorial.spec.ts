import { readFileSync } from 'node:fs';
import { file, openScreen, signInAs, submit } from '../console-steps';
import { expect, expectAccessible, test } from '../fixtures';

test.describe.configure({ timeout: 180_000 });

const example = (name: string) =>
  readFileSync(new URL(`../../examples/cars/${name}`, import.meta.url), 'utf8');
const upload = (name: string) => file(name, example(name));
const OWNER = 'The owner, proxies and curators';

test('the cars tutorial works from start to end', async ({ page, request }) => {
  const link = (name) => page.getByRole('main').getByRole('link', { name, exact: true });
  const manual = readFileSync(new URL('../../docs/extending.md', import.meta.url), 'utf8');
  // `request` is not signed in.
  const drivers = async () => {
    const query = 'SELECT ?driver ?car ?model { ?driver cars:drives ?car . ?car rdfs:label ?model }';
    const reply = await request.get('/sparql', {
      params: { query },
      headers: { Accept: 'application/sparql-results+json' },
    });
    const { bindings } = (await reply.json()).results;
    return Object.fromEntries(
      bindings.map(({ driver, car, model }) => [model.value, { driver: driver.value, car: car.value }]),
    );
  };

  await signInAs(page, 'admin');
  await page.goto('/admin/ontology');
  await submit(page, 'Import the ontology', { 'OWL file': upload('cars.ttl') }, 'Ontology imported');
  await page.goto('/admin/properties?term=cars:drives');
  await submit(page, 'Save the property', { 'Linked items hang on it': true }, 'Property saved');

  const drives = {
    Detail: true,
    'Expand links': true,
    Network: true,
    'Search weight': '0.5',
    'Who may edit at all': OWNER,
    'Who may set privacy': OWNER,
  };
  for (const [Class, Property, fields] of [
    ['foaf:Person', 'cars:drives', drives],
    ['cars:Car', 'cars:licensePlate', {}],
    ['prns:ConnectionDetails', 'cars:daysAWeek', {}],
  ]) {
    await openScreen(page, 'Rules');
    await submit(page, 'Add or open the rule', { Class, Property });
    await submit(page, 'Save the rule', fields, 'Rule saved');
  }
  await openScreen(page, 'Groups');
  await submit(page, 'Add the class group', { 'New class group': 'Cars' });
  await submit(page, 'Save the group', { 'Car (cars:Car)': true }, 'Group saved');

  await openScreen(page, 'Data maps');
  await submit(
    page,
    'Load the table',
    { 'Name of the table': 'cars', File: upload('cars.csv') },
    'Table loaded',
  );
  for (const Name of ['cars', 'drivers']) {
    const Definition = example(`${Name}.map.json`);
    expect(manual).toContain(Definition);
    await link('Add a map: cars').click();
    await submit(
      page,
      'Save the map',
      { Name, Definition: Definition.replace('{LicensePlate}', '{Plate}') },
      'has no column “Plate”',
    );
    if (Name === 'cars') await expectAccessible(page);
    await submit(page, 'Save the map', { Definition });
    await page.waitForURL(/maps$/);
  }
  await submit(page, 'Run the maps');
  await expect(page.getByText(/^drivers: \d+ triples changed\.$/)).toBeVisible();
  await expectAccessible(page);

  const before = await drivers();
  expect(Object.keys(before).sort()).toEqual(['Citroën Ami', 'Morris Minor', 'Saab Sonett', 'Volvo Amazon']);
  await page.goto('/ProfileDetails.aspx?Person=21');
  const name = await page.getByRole('heading', { level: 1 }).textContent();
  const listed = page
    .locator('section')
    .filter({ has: page.getByRole('heading', { name: 'Drives to work' }) });
  await expect(listed.getByRole('link')).toHaveText(['Volvo Amazon', 'Saab Sonett']);
  await link('Volvo Amazon').click();
  await expect(page.getByRole('main')).toContainText('LARK-07');

  const { driver, car } = before['Volvo Amazon'];
  const rdf = await (
    await request.get(driver, { headers: { Accept: 'application/rdf+xml', Expand: 'true' } })
  ).text();
  expect(rdf).toContain(`<cars:drives rdf:resource="${car}"`);
  expect(rdf).toContain('<rdfs:label>Volvo Amazon</rdfs:label>');
  expect(rdf).not.toContain('LARK-07');
  const [, network] = /about="([^"]+)">(?:(?!about=)[^])*<rdf:predicate rdf:resource="[^"]+#drives"/.exec(
    rdf,
  );
  await page.goto(`${network}/${car.split('/').at(-1)}`);
  await expect(page.locator('.facts')).toContainText('Days a week4');

  await page.goto('/search?searchtype=everything&searchfor=Volvo+Amazon');
  await expect(link('Volvo Amazon').first()).toBeVisible();
  await expect(link(name).first()).toBeVisible();

  await page.goto('/admin/maps?table=cars');
  await expect(page.getByRole('row', { name: /Citroën Ami/ })).toBeVisible();
  await expectAccessible(page);
  await submit(page, 'Load the table', { File: upload('cars-later.csv') }, 'Table loaded');
  expect(await drivers()).toEqual({
    'Volvo Amazon Estate': before['Volvo Amazon'],
    'Citroën Ami': before['Citroën Ami'],
    'Morris Minor': { driver: before['Citroën Ami'].driver, car: before['Morris Minor'].car },
  });
});
