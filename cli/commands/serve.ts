import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { wholeNumber } from '@/cli/arguments';
import { packageRoot } from '@/cli/package';
import { showStep } from '@/cli/progress';
import { createPushApart } from '@/cli/push-apart';
import { startSideWorker } from '@/cli/side-worker';
import { createSparqlPool } from '@/cli/sparql-pool';
import { withSite } from '@/cli/with-site';
import { renewDemoSignIns } from '@/lib/accounts/demo-accounts';
import { currentConfiguration } from '@/lib/ontology/configuration';
import { sparqlShortcut } from '@/lib/protocols/sparql/shortcut';
import { settings } from '@/lib/settings';
import { loadDemo } from '@/lib/site/demo';
import { identityOf, storeIdentity } from '@/lib/site/identity';
import type { SparqlPool } from '@/lib/sparql/pool';
import { listen } from '@/lib/web/server';

export const serveCommand = new Command('serve')
  .description('Migrate the database and serve the site, until Ctrl-C.')
  .option('--demo', 'load a fictional university, into a data folder of its own unless one is set')
  .option('--port <port>', 'the port to listen on', wholeNumber(0, 65_535), 3000)
  .option('--host <host>', 'the address to listen on', '127.0.0.1')
  .action(async ({ demo, port, host }: { demo?: boolean; port: number; host: string }) => {
    // On a large machine V8 would let garbage grow to three times the live heap before collecting it.
    setFlagsFromString('--heap-growing-percent=50');
    // Optimising Prisma's query compiler, which is WebAssembly, costs about 50 MB. Its plans are cached anyway.
    setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
    const { COLLEGIUM_BASE_URL } = settings();
    const server = await listen(host, port);
    const baseUrl = COLLEGIUM_BASE_URL ?? server.origin;
    let stopWorker: (() => Promise<void>) | undefined;
    let sparql: SparqlPool | undefined;
    const stop = async (): Promise<void> =>
      void (await Promise.all([server.close(), stopWorker?.(), sparql?.close()]));
    await withSite(
      async (site) => {
        const { db } = site;
        sparql = createSparqlPool(site);
        if (demo) await loadDemo(db, showStep);
        const signIns =
          demo && identityOf(await currentConfiguration(db)).isFictional ? await renewDemoSignIns(db) : [];
        await storeIdentity(db, { servedAt: baseUrl });
        await server.open(
          packageRoot,
          { db, baseUrl, sparql, pushApart: createPushApart(site.databaseUrl) },
          { dev: process.env.NODE_ENV === 'development', shortcuts: new Map([['/sparql', sparqlShortcut]]) },
        );
        stopWorker = startSideWorker(demo ? ['--demo'] : []);
        const listening = baseUrl === server.origin ? '' : ` (listening at ${server.origin})`;
        console.log(`Collegium is ready at ${baseUrl}${listening}`);
        if (!COLLEGIUM_BASE_URL && ['0.0.0.0', '::'].includes(host))
          console.log('  Links will name localhost. For visitors on other machines, set COLLEGIUM_BASE_URL.');
        for (const { login, password, about } of signIns)
          console.log(`  Sign in as ${login.padEnd(7)} with ${password}  (${about})`);
        // Only a signal ends this command.
        await new Promise(() => undefined);
      },
      { demo, stop },
    ).finally(server.close);
  });
