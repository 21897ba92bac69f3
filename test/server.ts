import pg from 'pg';

export async function administer(server: string, statement: string) {
  const client = new pg.Client(server);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export function urlOfDatabase(server: string, name: string) {
  return Object.assign(new URL(server), { pathname: `/${name}` }).href;
}
