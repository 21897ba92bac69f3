import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { LOCK } from '@/lib/db/locks';
import { CollegiumError, messageOf, systemCode } from '@/lib/errors';
import { failure, findServer, startServer, type RunningServer } from './cluster';

export interface EmbeddedDatabase {
  url: string;
  /** Stops the server, unless another process still uses it. */
  release(): Promise<void>;
}

const NOT_READY = '57P03';
const MOST_STARTS = 8;

/** Joins the server's users, who each hold a shared lock. The system frees the lock of a process that is killed. */
async function join(server: RunningServer): Promise<pg.Client | 'busy' | 'absent'> {
  const client = new pg.Client({ connectionString: server.url, connectionTimeoutMillis: 5_000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
    await client.query('SELECT pg_advisory_lock_shared($1)', [LOCK.embeddedServerInUse]);
    return client;
  } catch (error) {
    await client.end();
    return systemCode(error) === NOT_READY ? 'busy' : 'absent';
  }
}

async function leave(folder: string, server: RunningServer, client: pg.Client): Promise<void> {
  const isLast = async (): Promise<boolean> => {
    await client.query('SELECT pg_advisory_unlock_shared($1)', [LOCK.embeddedServerInUse]);
    const { rows } = await client.query('SELECT pg_try_advisory_lock($1) AS last', [
      LOCK.embeddedServerInUse,
    ]);
    return rows[0].last;
  };
  // With the connection lost, the server has gone or was restarted by another process, which will stop it.
  if (await isLast().catch(() => false)) {
    process.kill(server.pid, 'SIGINT');
    for (let waited = 0; findServer(folder)?.pid === server.pid && waited < 120_000; waited += 25)
      await sleep(25);
  }
  await client.end();
}

/** Uses the PostgreSQL server of a data folder, starting it if no other process has. */
export async function openEmbeddedDatabase(dataFolder: string): Promise<EmbeddedDatabase> {
  const folder = path.join(dataFolder, 'postgres');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (cause) {
    throw new CollegiumError(
      'bad-setting',
      `The data folder ${dataFolder} cannot be used: ${messageOf(cause)}`,
      {
        cause,
      },
    );
  }
  let started: ChildProcess | undefined;
  for (let starts = 0; ; await sleep(50)) {
    const server = findServer(folder);
    const client = server ? await join(server) : 'absent';
    if (server && typeof client !== 'string')
      return { url: server.url, release: () => leave(folder, server, client) };
    const isStarting = started?.exitCode === null && started.signalCode === null;
    if (client === 'busy' || isStarting) continue;
    if (starts === MOST_STARTS) throw failure(folder);
    // A start fails while the processes of a killed server linger, or when another command wins the race.
    await sleep(starts++ * 200);
    started = await startServer(folder);
  }
}
