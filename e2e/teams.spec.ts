import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import { expect, expectAccessible, PROLIFIC, test } from './fixtures';

const link = (page, name) =>
  page.getByRole('main').getByRole('link', { name, exact: typeof name === 'string' });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const listed = (page, title) =>
  page.locator('.section', { has: page.getByRole('heading', { name: title, exact: true }) }).locator('li');

async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await file.path());
}

test('a CV is made of chosen sections and years, for Word, for print and as RIS', async ({ page }) => {
  await page.goto(PROLIFIC);
  const year = await page.getByLabel('Year').locator('option').nth(3).innerText();
  await link(page, 'Make a CV').click();
  await expect(page.getByText(/This preview has the newest 30 of 1,4\d\d/)).toBeVisible();
  await page.getByLabel('Positions').uncheck();
  await page.getByLabel('From year').fill(year);
  await page.getByLabel('To year').fill(year);
  await button(page, 'Update the preview').click();
  await expect(page.getByRole('article')).toContainText(`Work of ${year}`);
  await expectAccessible(page);

  const word = strFromU8(
    unzipSync(await download(page, button(page, 'Download for Word')))['word/document.xml'],
  );
  const records = (await download(page, button(page, 'RIS'))).toString().match(/^PY {2}- \d+/gm);
  expect(new Set(records)).toEqual(new Set([`PY  - ${year}`]));
  expect(word.match(/<w:numId /g)).toHaveLength(records.length);
  expect(word).not.toContain('>Positions<');

  await button(page, 'Print page').click();
  await expect(page.locator('.cv-numbered > li')).toHaveCount(records.length);
  await expectAccessible(page);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('banner')).toBeHidden();
  await expect(page.getByRole('heading', { name: 'Publications' })).toBeVisible();
});

test('an abstract gives a team, from which one member is left out and another added', async ({ page }) => {
  await page.goto(PROLIFIC);
  const [first, second] = await listed(page, 'Concepts').allInnerTexts();
  await page.goto('/');
  await link(page, 'Find a team').click();
  await page.getByLabel('Or an abstract').fill(`We ask about ${first}. We also look at ${second}.`);
  await button(page, 'Use its topics').click();
  await page.waitForURL(/abstract=read/);
  const topics = page.getByLabel('Topics');
  expect((await topics.inputValue()).split('\n')).toContain(first);
  await topics.fill(`${first}\n${second}\nxylophagy`);
  await button(page, 'Find a team').click();
  await expect(page.getByRole('heading', { name: /^Suggested team/ })).toContainText('2 of 3 topics');
  await expect(page.getByText('Nobody matches “xylophagy”')).toBeVisible();

  const members = page.locator('.team h3');
  const leader = await members.first().innerText();
  await link(page, `Leave out ${leader}`).click();
  await expect(link(page, /^Without /)).toContainText(leader);
  expect(await members.allInnerTexts()).not.toContain(leader);
  await link(page, /^Add /).first().click();
  await expect(page.getByText('Your choice')).toBeVisible();
  await expectAccessible(page);
  await link(page, /^\d+ publications?$/)
    .first()
    .click();
  await expect(page).toHaveURL(/whypeople/);
  await expect(page.locator('mark').first()).toBeVisible();
});

test('reviewers are checked against an applicant, whose collaborators come as a workbook', async ({
  page,
}) => {
  await page.goto(PROLIFIC);
  const [coAuthor] = await listed(page, 'Co-authors').allInnerTexts();
  await link(page, 'Check reviewers and list collaborators').click();
  await page.getByLabel('Possible reviewers').fill(`Zeno Elsewhere\n${coAuthor}`);
  await page.getByLabel('Years to look back').fill('2');
  await button(page, 'Check').click();
  const findings = page.locator('.findings > li');
  await expect(findings).toContainText([/Conflict.*shared publication/, /Zeno Elsewhere.*Not on this site/]);
  await expectAccessible(page);
  expect((await download(page, link(page, 'Results as CSV'))).toString()).toContain(
    'Zeno Elsewhere,Not on this site',
  );
  const workbook = unzipSync(await download(page, link(page, 'Collaborators for Excel')));
  const profile = await findings.first().getByRole('link').first().getAttribute('href');
  expect(strFromU8(workbook['xl/worksheets/sheet1.xml'])).toContain(profile);
});
