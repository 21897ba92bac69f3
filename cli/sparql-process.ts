// The entry point of the processes that `serve` starts for SPARQL queries.
import { serveQueries } from '@/lib/sparql/serve-queries';

await serveQueries();
