export const across = (...lists) =>
  lists.reduce((paths, list) => paths.flatMap((path) => list.map((part) => `${path}/${part}`)), ['']);

export const posted = (path, bodies) => bodies.map((body) => ({ path, method: 'POST', body }));
export const uriOf = (site, node) => `${site.baseUrl}/profile/${node}`;

export const NO_DATA = { audience: 'page', requests: () => [] };
