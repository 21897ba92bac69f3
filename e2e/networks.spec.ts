import { readFileSync } from 'node:fs';
import { expect, expectAccessible, PROLIFIC, test } from './fixtures';

const heading = (page) => page.getByRole('heading', { level: 1 });
const circles = (page) => page.locator('[data-person]');
const rows = (page) => page.locator('.panels > div:first-child tbody tr');

async function openTab(page, name) {
  await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
  await page.waitForURL(`**/${name.toLowerCase()}`);
}

/** Goes from the prolific person's profile to one of their networks, and returns its size. */
async function openNetwork(page, title, tab?) {
  await page.goto(PROLIFIC);
  const link = page.getByRole('link', { name: new RegExp(`^See all [\\d,]+ ${title}$`) });
  const size = Number((await link.textContent()).replace(/\D/g, ''));
  await link.click();
  if (tab) await openTab(page, tab);
  return size;
}

test('a profile has its five short lists, and loads neither d3 nor Leaflet', async ({ page }) => {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  await page.goto(PROLIFIC, { waitUntil: 'networkidle' });
  for (const name of ['Concepts', 'Co-authors', 'Similar people', 'Same department', 'Physical neighbors']) {
    const section = page.locator('.panel-side .section', {
      has: page.getByRole('heading', { name, exact: true }),
    });
    await expect(section.getByRole('listitem')).toHaveCount(5);
  }
  const libraries = async () => /leaflet-pane|__zoom/.exec((await Promise.all(scripts)).join())?.[0];
  expect(await libraries()).toBeUndefined();
  await page.goto(`${page.url()}/Network/CoAuthors/radial`, { waitUntil: 'networkidle' });
  expect(await libraries()).toBe('__zoom');
});

test('the list of co-authors tells a person’s standing, and leads to the shared papers', async ({ page }) => {
  const size = await openNetwork(page, 'co-authors');
  await expect(page).toHaveURL(/\/Network\/CoAuthors$/);
  await expect(page.locator('.ranked > li')).toHaveCount(Math.min(60, size));
  await expect(page.locator('.standing')).toContainText(
    new RegExp(`${size} co-authors.*\\d steps.*Top \\d+%`),
  );
  await expectAccessible(page);
  const reason = page.locator('.ranked-reason').first();
  const [shared] = /\d+/.exec(await reason.textContent());
  await reason.click();
  await expect(page.getByRole('heading', { name: `Shared publications ${shared}` })).toBeVisible();
  await expect(page.locator('.reason-score').first()).toHaveText(/^\+\d\.\d{3} [\d.]+( × [\d.]+){3}$/);
  await expectAccessible(page);
});

for (const tab of ['Radial', 'Cluster']) {
  test(`the ${tab} graph highlights, filters, zooms, downloads and re-centres`, async ({ page }) => {
    await openNetwork(page, 'co-authors', tab);
    await expect(circles(page).first()).toBeVisible();
    const all = await circles(page).count();
    expect(await page.locator('.graph-label').count()).toBeGreaterThan(all * 0.75);
    await expectAccessible(page);

    await circles(page).nth(1).hover();
    await expect(page.getByRole('status')).toContainText(/publications\d+ with /);
    await expect(page.locator('.graph-person.dimmed').first()).toBeAttached();

    for (const name of ['Least publications', 'Least shared', 'Shared since']) {
      await page.getByRole('slider', { name }).press('End');
      await expect(circles(page)).not.toHaveCount(all);
      await page.getByRole('button', { name: 'Reset' }).click();
      await expect(circles(page)).toHaveCount(all);
    }

    const place = () => circles(page).nth(1).locator('circle').first().getAttribute('cx');
    const before = await place();
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await expect.poll(place).not.toBe(before);
    await page.getByRole('button', { name: 'Reset' }).click();
    await expect.poll(place).toBe(before);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download SVG' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^<svg[^>]* xmlns=.*<text[^>]* fill="rgb\(/s);

    await circles(page).nth(1).hover();
    const name = await page.getByRole('status').getByRole('link').first().textContent();
    await circles(page).nth(1).click();
    await expect(page.getByRole('application', { name: `Co-authors of ${name}` })).toBeVisible();
    await expect(page).toHaveURL(new RegExp(`/${tab.toLowerCase()}$`));
  });
}

test('a cluster’s people can be dragged, and reached by keyboard', async ({ page }) => {
  await openNetwork(page, 'co-authors', 'Cluster');
  const url = page.url();
  await circles(page).nth(1).hover();
  const { x, y } = await circles(page).nth(1).boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 10, { steps: 3 });
  await page.mouse.up();
  expect((await circles(page).nth(1).boundingBox()).x).toBeGreaterThan(x + 40);
  expect(page.url()).toBe(url);

  const card = page.getByRole('status').getByRole('link').first();
  const dragged = await card.textContent();
  await page.getByRole('application').press('ArrowRight');
  await expect(card).not.toHaveText(dragged);
  const name = await card.textContent();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('application', { name: `Co-authors of ${name}` })).toBeVisible();
});

for (const network of ['co-authors', 'similar people']) {
  test(`the map of ${network} clusters everybody, joins places and opens to names`, async ({ page }) => {
    await openNetwork(page, network, 'Map');
    await expect(page.locator('.map-land')).toBeAttached();
    const counts = (await page.locator('.map-marker').allTextContents()).map((text) => parseInt(text));
    expect(counts.reduce((sum, count) => sum + count)).toBe(await page.locator('.places a').count());
    expect(counts.length).toBeLessThan(await rows(page).count());
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 800 });
    await expect(async () => {
      await page.locator('.map').scrollIntoViewIfNeeded();
      for (const marker of await page.locator('.map-marker').all())
        await expect(marker).toBeInViewport({ timeout: 700 });
    }).toPass({ timeout: 15_000 });
    await expect(async () => {
      await page.locator('.map-marker.home').press('Enter');
      await expect(page.locator('.leaflet-popup a[href*="/display/"]').first()).toBeVisible({ timeout: 700 });
    }).toPass();
    await expect(page.locator('.map-line').first()).toBeAttached();
  });
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('graphs and maps give their tables', async ({ page }) => {
    const size = await openNetwork(page, 'co-authors', 'Radial');
    await page.getByText('Show as a table').click();
    await expect(
      rows(page)
        .first()
        .getByRole('link', { name: /^Why\?/ }),
    ).toBeVisible();
    await openTab(page, 'Map');
    await expect(page.locator('.places a')).toHaveCount(size + 1);
  });

  for (const [network, column] of [
    ['co-authors', 'Shared papers'],
    ['similar people', 'Shared concepts'],
    ['concepts', 'Papers'],
  ]) {
    test(`the details of ${network} sort both ways, and say why`, async ({ page }) => {
      await openNetwork(page, network, 'Details');
      const counts = async () =>
        (
          await rows(page)
            .locator(`td:nth-child(${network === 'concepts' ? 2 : 3})`)
            .allTextContents()
        ).map((text) => Number(text.replace(',', '')));
      const sort = async (direction) => {
        const header = page.getByRole('columnheader', { name: column });
        await header.getByRole('link').click();
        await expect(header).toHaveAttribute('aria-sort', direction);
        await page.waitForLoadState();
        return counts();
      };
      const falling = await sort('descending');
      expect(falling).toEqual(falling.toSorted((a, b) => b - a));
      const rising = await sort('ascending');
      expect(rising).toEqual(rising.toSorted((a, b) => a - b));
      expect(rising[0]).toBeLessThan(falling[0]);

      const score = await rows(page).first().locator('td:nth-child(n+4)').nth(-2).textContent();
      await rows(page)
        .first()
        .getByRole('link', { name: /^Why\?/ })
        .click();
      await expect(page.locator('.connection-score strong')).toHaveText(score);
    });
  }

  test('anybody can find who would introduce them', async ({ page }) => {
    await openNetwork(page, 'co-authors', 'Radial');
    const stranger = await rows(page).last().locator('th').textContent();
    await page.goto(PROLIFIC);
    await page.getByRole('link', { name: /^Find co-authors who link you/ }).click();
    await page.getByLabel('From you').fill('Xyzzy');
    await page.getByRole('button', { name: 'Find chains' }).click();
    await expect(page.getByText('Nobody here has that name.')).toBeVisible();
    await page.getByLabel('From you').fill(stranger.split(',')[0].toUpperCase());
    await page.getByRole('button', { name: 'Find chains' }).click();
    const chain = page.locator('.chains > li').first();
    await expect(chain.locator('.chain-person')).toHaveCount(3);
    await chain.locator('.chain-step').first().click();
    await expect(heading(page)).toContainText(`${stranger} and `);
  });
});

for (const network of ['co-authors', 'concepts']) {
  test(`the timeline of ${network} runs from early to late`, async ({ page }) => {
    await openNetwork(page, network, 'Timeline');
    await expect(rows(page)).toHaveCount(20);
    const means = await rows(page)
      .getByRole('img')
      .evaluateAll((all) => all.map((svg) => svg.getAttribute('aria-label').slice(-4)));
    expect(means).toEqual(means.toSorted());
    await expectAccessible(page);
  });
}

test('similar people are listed with co-authors marked, and explained by their concepts', async ({
  page,
}) => {
  await openNetwork(page, 'similar people');
  await expect(page.locator('.ranked > li')).toHaveCount(60);
  await expectAccessible(page);
  await page.locator('.ranked > li', { hasText: 'Co-author' }).locator('.ranked-reason').first().click();
  await expect(page.getByRole('link', { name: 'also co-authors' })).toBeVisible();
  await expectAccessible(page);
  const weight = rows(page).first().getByRole('cell').first();
  const score = await weight.textContent();
  await weight.getByRole('link').click();
  await expect(page.locator('.connection-score strong')).toHaveText(score);
});

test('concepts form a cloud and categories, and each has its own short lists', async ({ page }) => {
  const size = await openNetwork(page, 'concepts');
  await expect(page.locator('.cloud-big')).toHaveCount(16);
  await expectAccessible(page);
  await page.getByRole('link', { name: /^Show all/ }).click();
  await expect(page.locator('.cloud > li')).toHaveCount(size);
  await openTab(page, 'Details');
  await expectAccessible(page);
  await openTab(page, 'Categories');
  await expectAccessible(page);
  await page.locator('.categories section', { hasText: 'Diseases' }).getByRole('link').first().click();
  for (const name of ['People', 'Similar concepts', 'Top journals'])
    await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
});

test('an organization shows its leading concepts and who works with whom', async ({ page }) => {
  await page.goto(PROLIFIC);
  await page.locator('.unit-trail a').last().click();
  await expect(page.locator('.section', { hasText: 'Leading concepts' }).getByRole('link')).toHaveCount(12);
  await openTab(page, 'Collaboration');
  await expect(circles(page).nth(10)).toBeVisible();
  await expectAccessible(page);
  await page.goto('/introductions?from=a&to=b');
  await expect(page.getByText('Which person do you mean?')).toHaveCount(2);
  await expectAccessible(page);
});
