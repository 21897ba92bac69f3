import { expect } from './fixtures';

/** Signs in with one of the demo's accounts. */
export async function signInAs(page, login: string) {
  const [, password] = new RegExp(`Sign in as ${login} +with (\\w+)`).exec(process.env.TEST_SITE_OUTPUT);
  await page.request.post('/login/password', { form: { login, password }, maxRedirects: 0 });
  page.on('dialog', (dialog) => dialog.accept());
}

export async function openScreen(page, name: string) {
  await page.getByRole('navigation', { name: 'Console' }).getByRole('link', { name, exact: true }).click();
}

/** Fills in the form that has this button, by its labels, and sends it. */
export async function submit(page, button: string, values = {}, told?: string) {
  const control = page.getByRole('button', { name: button, exact: true });
  await expect(control).toBeEnabled();
  const form = page.locator('form').filter({ has: control });
  for (const [label, value] of Object.entries(values)) {
    const field = form.getByLabel(label, { exact: true });
    if (typeof value === 'boolean') await field.setChecked(value);
    else if (typeof value === 'object') await field.setInputFiles(value);
    else if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption(value);
    else await field.fill(value);
  }
  await control.click();
  if (told) await expect(page.locator('.save-bar')).toContainText(told);
}

export const file = (name: string, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
