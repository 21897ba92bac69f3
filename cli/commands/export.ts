import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { withSite } from '@/cli/with-site';
import { systemCode } from '@/lib/errors';
import { exportGraph } from '@/lib/graph/export';
import { currentConfiguration } from '@/lib/ontology/configuration';
import { createWriter, type RdfFormat } from '@/lib/rdf/writers';
import { OPERATOR, PUBLIC } from '@/lib/security/viewer';
import { baseUrlOf } from '@/lib/site/identity';

export const exportCommand = new Command('export')
  .description('Write the public graph to standard output.')
  .addOption(new Option('--format <format>', 'RDF syntax').choices(['nt', 'ttl', 'rdfxml']).default('nt'))
  .option('--all', 'include everything that is hidden from the public')
  .action(({ format, all }: { format: RdfFormat; all?: boolean }) =>
    withSite(({ db }) =>
      db.transaction(
        async (tx) => {
          const configuration = await currentConfiguration(tx);
          const writer = createWriter(format, configuration.ontology.prefixes, { typedXml: true });
          async function* text(): AsyncGenerator<string> {
            yield writer.start();
            for await (const batch of exportGraph(tx, all ? OPERATOR : PUBLIC, baseUrlOf(configuration))) {
              yield batch.map((description) => writer.add(description)).join('');
            }
            yield writer.end();
          }
          await pipeline(text, process.stdout, { end: false }).catch((error: unknown) => {
            // The reader, `head` for instance, has had enough.
            if (systemCode(error) !== 'EPIPE') throw error;
          });
        },
        { snapshot: true },
      ),
    ),
  );
