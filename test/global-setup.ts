import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { connect } from '@/lib/db/database';
import { openEmbeddedDatabase } from '@/lib/db/embedded';
import { install } from '@/lib/site/install';
import { administer, urlOfDatabase } from './server';

/** Starts one PostgreSQL for the run, unless TEST_DATABASE_URL names one, and prepares a database to copy. */
export default async function setup(project) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'collegium-test-'));
  const embedded = process.env.TEST_DATABASE_URL ? undefined : await openEmbeddedDatabase(folder);
  const server = embedded?.url ?? process.env.TEST_DATABASE_URL;
  // Nothing here need survive a power cut, and making and dropping databases is mostly waiting for the disk.
  for (const setting of embedded ? ['fsync', 'full_page_writes'] : [])
    await administer(server, `ALTER SYSTEM SET ${setting} = off`);
  if (embedded) await administer(server, 'SELECT pg_reload_conf()');
  const template = `collegium_test_${process.pid}`;
  await administer(server, `CREATE DATABASE ${template}`);
  const db = connect(urlOfDatabase(server, template));
  await install(db, path.resolve(import.meta.dirname, '..'));
  await db.close();
  project.provide('postgres', { server, template });
  return async () => {
    await administer(server, `DROP DATABASE ${template} WITH (FORCE)`);
    await embedded?.release();
    rmSync(folder, { recursive: true });
  };
}
