// Every route under app/, with requests that draw out all it can say about the planted secrets. Each file in
// ./surfaces lists one feature's routes, and several may add requests to the same route.
// `audience` is "page" where an anonymous person is told from a crawler, "api" where both get the public view,
// and "public" where everyone does, even when signed in.
// A request is a path, or `{ path, method, headers, body }`. A route that reads no data lists none.

export const SURFACES = {};
for (const routes of Object.values(import.meta.glob('./surfaces/*.ts', { eager: true, import: 'default' }))) {
  for (const [route, { audience, requests }] of Object.entries(routes)) {
    const earlier = SURFACES[route]?.requests ?? (() => []);
    SURFACES[route] = { audience, requests: (site) => [...earlier(site), ...requests(site)] };
  }
}
