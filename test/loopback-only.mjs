// Loaded into each test and each command that a test starts, so that a forgotten setting cannot reach a real service.
const send = globalThis.fetch;

globalThis.fetch = async (target, options) => {
  const { hostname } = new URL(target instanceof Request ? target.url : target);
  if (!['', '127.0.0.1', 'localhost', '[::1]'].includes(hostname))
    throw new Error(`A test tried to reach ${hostname}. Point that service's setting at a mock.`);
  return send(target, options);
};
