import { expect, expectAccessible, PROLIFIC, test } from './fixtures';

const heading = (page) => page.getByRole('heading', { level: 1 });
const citations = (page) => page.locator('#publications .references > li');

test('a visitor goes from the home page through the directory to a person and their department', async ({
  page,
}) => {
  await page.goto('/');
  await expect(page.getByText('are fictional')).toBeVisible();
  await expect(page.locator('.counts')).toContainText('6,000');
  await expectAccessible(page);
  await page.getByRole('navigation', { name: 'People by surname' }).getByRole('link', { name: 'M' }).click();
  await expectAccessible(page);
  const person = page.locator('.people a').first();
  const name = await person.textContent();
  await person.click();
  await expect(heading(page)).toHaveText(name);
  await expect(page).toHaveURL(/\/display\/person\/[a-z-]+/);
  await page.locator('.unit-trail a').first().click();
  await expect(page.getByRole('heading', { name: /^People \d+/ })).toBeVisible();
  await expect(page.getByRole('heading', { name: /^Publications [\d,]+/ })).toBeVisible();
  await expectAccessible(page);
});

test('a long list of publications can be paged, filtered and sorted without JavaScript', async ({
  browser,
  baseURL,
}) => {
  const page = await (await browser.newContext({ javaScriptEnabled: false, baseURL })).newPage();
  await page.goto(PROLIFIC);
  await expect(page.getByRole('heading', { name: 'Publications 1,400' })).toBeVisible();
  const newest = await citations(page).first().textContent();
  await page.getByRole('link', { name: 'Next' }).click();
  await expect(citations(page)).toHaveCount(20);
  await expect(citations(page).first()).not.toHaveText(newest);

  await page.getByLabel('Year', { exact: true }).selectOption('2015');
  await page.getByLabel('Author position').selectOption('last');
  await page.getByLabel('Order').selectOption('title');
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByText('Show as a table').click();
  const expected = await page.getByRole('row', { name: /^2015/ }).getByRole('cell').nth(1).textContent();
  await expect(page.getByText(`${expected} matches.`)).toBeVisible();
  const titles = (await page.locator('.reference-title a').allTextContents()).map((title) =>
    title.toLowerCase(),
  );
  expect(titles).toEqual(titles.toSorted());

  await page.getByLabel('Words in the citation').fill('xyzzy 100%');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('No publication matches.')).toBeVisible();
  await page.goto('/display/999999999');
  await expect(heading(page)).toHaveText('There is nothing at this address');
});

test('a person leads to a publication, and that to a concept and up its tree', async ({ page }) => {
  await page.goto(PROLIFIC);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Page 2' }).click();
  await page.locator('.reference-title a').first().click();
  await expect(page.getByRole('heading', { name: 'Authors on this site' })).toBeVisible();
  await expect(page.getByRole('link', { name: /^PubMed \d+/ })).toBeVisible();
  await expectAccessible(page);
  await page.locator('.chips a').first().click();
  await expect(page.getByRole('heading', { name: /^Publications [\d,]+/ })).toBeVisible();
  await expectAccessible(page);
  const concept = await heading(page).textContent();
  await page.locator('.section', { hasText: 'Broader concepts' }).getByRole('link').first().click();
  await expect(
    page
      .locator('.section', { hasText: 'Narrower concepts' })
      .getByRole('link', { name: concept, exact: true }),
  ).toBeVisible();
});

for (const path of ['/organizations', '/about', '/about?tab=faq', '/about?tab=data', '/no/such/page']) {
  test(`${path} is accessible`, async ({ page }) => {
    await page.goto(path);
    await expect(page).toHaveTitle(/Wrenhaven University/);
    await expectAccessible(page);
  });
}
