import { readFileSync } from 'node:fs';
import { EXAMPLES } from '@/components/sparql/examples';
import { expect, expectAccessible, test } from './fixtures';

const run = (page) => page.getByRole('button', { name: 'Run' }).click();

test.beforeEach(({ page }) => page.goto('/sparql'));

test('a query gives a table whose links lead to profiles, and which can be downloaded', async ({ page }) => {
  await expect(page.locator('.tok-keyword').first()).toHaveText('SELECT');
  await run(page);
  await expect(page.getByRole('status')).toHaveText('50 rows.');
  await expectAccessible(page);

  const name = (await page.getByRole('cell').nth(1).textContent()).trim();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'CSV' }).click(),
  ]);
  const lines = readFileSync(await download.path(), 'utf8').split('\r\n');
  expect([download.suggestedFilename(), lines[0], lines.length]).toEqual([
    'result.csv',
    'person,name,title',
    52,
  ]);
  expect(lines[1]).toContain(name);

  await page.getByRole('cell').first().getByRole('link').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText(name.split(',')[0]);
});

test('every example finds something', async ({ page }) => {
  await expect(page.getByRole('textbox', { name: 'Query' })).toBeVisible();
  for (const label of Object.keys(EXAMPLES)) {
    await page.getByLabel('Examples').selectOption({ label });
    await run(page);
    await expect(page.getByRole('status')).toHaveText(/^([1-9][\d,]* rows|A graph)\./);
    await expect(page.locator('main td, main pre').first()).toContainText(/http|:/);
  }
});

test('a syntax error is shown, and the cursor goes to it', async ({ page }) => {
  const editor = page.getByRole('textbox', { name: 'Query' });
  await editor.fill('ASK {\n  ?s ?p }');
  await editor.press('ControlOrMeta+Enter');
  await expect(page.locator('main').getByRole('alert')).toContainText('line 2, column 9');
  await expectAccessible(page);
  await page.keyboard.type('?o ');
  await run(page);
  await expect(page.getByRole('status')).toHaveText('Yes: the pattern has a match.');
});

test('a query that takes too long can be stopped', async ({ page }) => {
  await page.getByRole('textbox', { name: 'Query' }).fill('SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f }');
  await run(page);
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByRole('button', { name: 'Run' })).toBeVisible();
  await expect(page.locator('main').getByRole('alert')).toHaveCount(0);
});
