import { signInAs } from '../console-steps';
import { expect, expectAccessible, test } from '../fixtures';

const TITLE = 'Whistling kettles & the sleep of wrens';

test('a new paper reaches the activity, the feed and an embedded list, and leaves them when hidden', async ({
  page,
  baseURL,
}) => {
  await signInAs(page, 'curator');
  await page.goto('/ProfileDetails.aspx?Person=77');
  await page.getByRole('link', { name: 'Export, follow or embed these publications' }).click();
  await page.waitForURL(/reuse/);
  const [id] = /\d+$/.exec(page.url());
  const papers = `/api/v1/nodes/${id}/properties/vivo:authorInAuthorship`;
  const fields = { title: TITLE, date: new Date().toISOString().slice(0, 10) };
  const { items } = await (await page.request.post(papers, { data: { form: 'article', fields } })).json();

  await page.getByLabel('How many').fill('1');
  await page.getByRole('button', { name: 'Update the list' }).click();
  await expect(page.frameLocator('iframe').getByRole('listitem')).toContainText([TITLE]);
  await expectAccessible(page);
  const code = await page.getByLabel('HTML to paste into your page').inputValue();
  const embedded = /src="(.*?)"/.exec(code)[1].replaceAll('&amp;', '&');
  expect((await page.request.get(embedded)).headers()['content-security-policy']).toContain(
    'frame-ancestors *',
  );
  const feed = await page.getByRole('link', { name: `${baseURL}/feed/${id}` }).getAttribute('href');
  const newest = async () =>
    page.evaluate(
      (xml) =>
        new DOMParser().parseFromString(xml, 'application/xml').querySelector('entry > title').textContent,
      await (await page.request.get(feed)).text(),
    );
  expect(await newest()).toBe(TITLE);

  await page.goto('/');
  await page.getByRole('link', { name: /All recent activity/ }).click();
  await expect(page.getByRole('link', { name: TITLE })).toBeVisible();
  await expectAccessible(page);

  expect(
    (await page.request.put(`${papers}/items/${items[0]}/visibility`, { data: { level: 'owner' } })).ok(),
  ).toBe(true);
  await page.reload();
  await expect(page.getByRole('link', { name: TITLE })).toHaveCount(0);
  expect(await newest()).not.toBe(TITLE);
  expect(await (await page.request.get(embedded)).text()).not.toContain('Whistling');
});
