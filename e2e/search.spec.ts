import { expect, expectAccessible, test } from './fixtures';

const heading = (page) => page.getByRole('heading', { level: 1 });
const total = async (page) => Number(/[\d,]+/.exec(await heading(page).textContent())[0].replace(',', ''));
const keywords = (page) => page.getByRole('combobox', { name: 'Keywords' });
const section = (page, name) =>
  page.locator('section', { has: page.getByRole('heading', { name, exact: true }) });

test('a visitor finds an expert from the home page, and reads why', async ({ page }) => {
  await page.goto('/');
  await keywords(page).fill('asthmma');
  await keywords(page).press('Enter');
  await expect(heading(page)).toHaveText('0 people for “asthmma”');
  await expectAccessible(page);
  await page.getByText('Did you mean').getByRole('link', { name: 'asthma' }).click();
  await expect(page.locator('.hits > li').first()).toContainText(/\d+ matching publications/);
  await expectAccessible(page);
  await page
    .getByRole('link', { name: /^Why\?/ })
    .first()
    .click();
  await expect(
    section(page, /^In linked items/)
      .locator('mark')
      .first(),
  ).toHaveText(/asthma/i);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Back to results' }).click();
  await page.getByRole('link', { name: /^Everything/ }).click();
  await expectAccessible(page);
  await section(page, 'Type')
    .getByRole('link', { name: /^Concepts/ })
    .click();
  await page.locator('.hits').getByRole('link', { name: 'Asthma', exact: true }).click();
  await expect(heading(page)).toHaveText('Asthma');
});

test('the mini search suggests as one types, and works by keyboard', async ({ page }) => {
  await page.goto('/about');
  const box = page.getByRole('combobox', { name: 'Search by topic or name' });
  await expect(async () => {
    await box.fill('');
    await box.pressSequentially('asth');
    await expect(page.getByRole('option').first()).toHaveText('Asthma Concept', { timeout: 2_000 });
  }).toPass();
  await box.press('ArrowDown');
  await expectAccessible(page);
  await box.press('Enter');
  await expect(heading(page)).toHaveText('Asthma');
});

test('the forms, facets, sorting and paging work without JavaScript', async ({ browser, baseURL }) => {
  const page = await (await browser.newContext({ javaScriptEnabled: false, baseURL })).newPage();
  await page.goto('/search/people');
  await page.getByRole('checkbox', { name: 'Professor', exact: true }).check();
  await page.getByRole('button', { name: 'Find people' }).click();
  const professors = await total(page);

  const department = section(page, 'Department').getByRole('listitem').first();
  const members = Number(await department.locator('span').textContent());
  await department.getByRole('link').first().click();
  expect(await total(page)).toBe(members);
  await department.getByRole('link', { name: /^All except/ }).click();
  expect(await total(page)).toBe(professors - members);
  await page.getByRole('link', { name: /^Remove All except/ }).click();
  expect(await total(page)).toBe(professors);

  const names = page.locator('.hits h2');
  await page.getByRole('navigation', { name: 'Page size' }).getByRole('link', { name: '100' }).click();
  await expect(names).toHaveCount(Math.min(professors, 100));
  const ascending = await names.allTextContents();
  await page.getByRole('navigation', { name: 'Page size' }).getByRole('link', { name: '15' }).click();
  await page.getByRole('link', { name: 'Page 2' }).click();
  await expect(names.first()).toHaveText(ascending[15]);
  await page.getByRole('navigation', { name: 'Sort' }).getByRole('link', { name: /^Name/ }).click();
  await page.getByRole('link', { name: `Page ${Math.ceil(professors / 15)}` }).click();
  await expect(names.last()).toHaveText(ascending[0]);
  await page.getByRole('link', { name: 'More options' }).click();
  await expect(page.getByRole('checkbox', { name: 'Professor', exact: true })).toBeChecked();
});

test('what two visitors search for becomes a top search', async ({ page, request }) => {
  for (const agent of ['Mozilla/5.0 (one)', 'Mozilla/5.0 (two)'])
    await request.get('/search?searchfor=Heart+Failure', { headers: { 'User-Agent': agent } });
  await expect(async () => {
    await page.goto('/search');
    await expect(section(page, 'Top searches').getByRole('link', { name: 'heart failure' })).toHaveCount(3, {
      timeout: 500,
    });
  }).toPass();
  await expectAccessible(page);
  await page.goto('/direct');
  await expectAccessible(page);
});
