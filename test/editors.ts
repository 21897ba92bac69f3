import { addAccount, apiAs } from './accounts';
import { serve } from './commands';
import { createSite } from './database';

export const at = (node, property) => `/nodes/${node}/properties/${property}`;
export const texts = async (api, path) => (await api('GET', path)).items.map(({ text }) => text);
export const undo = (api, node, { change }) => api('POST', `/nodes/${node}/changes/${change}/undo`);

/** Serves the people of test/faculty.ts, with the API as each of them and as a curator. Call `close` when done. */
export async function serveEditors(settings = {}) {
  const site = await createSite('faculty');
  const server = await serve({ DATABASE_URL: site.url, ...settings }, ['--no-jobs']);
  const [ada, bo, cy] = await Promise.all(['ada', 'bo', 'cy'].map(site.person));
  return {
    site,
    server,
    ada,
    bo,
    cy,
    asAda: apiAs(server, await addAccount(site, 'ada')),
    asBo: apiAs(server, await addAccount(site, 'bo')),
    asCy: apiAs(server, await addAccount(site, 'cy')),
    asCurator: apiAs(server, await addAccount(site, 'curator', { role: 'curator' })),
    page: async (node) => (await server.fetch(`/display/${node}`)).text(),
    found: async (q) =>
      (await apiAs(server)('GET', `/search?class=foaf:Person&q=${q}`)).hits.map(({ id }) => id),
    close: () => server.stop().then(site.drop),
  };
}
