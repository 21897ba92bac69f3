import type { Database, Transaction } from '@/lib/db/database';
import { sql } from '@/lib/db/sql';
import { CollegiumError } from '@/lib/errors';
import { tidyTables, type Write } from '@/lib/graph/write';
import type { OntologyReport } from '@/lib/ontology/owl/import';
import type { OntologyFile } from '@/lib/ontology/owl/read';
import { matchAllIfUnclaimed } from '@/lib/publications/matching/due';
import type { Push } from '@/lib/publications/push/push';
import type { Viewer } from '@/lib/security/viewer';
import { changeWithin } from '@/lib/site/change';
import { checkRepeatedKeys, refuseMassWithdrawal, reportWaitingRows } from './load/checks';
import {
  readCitationFiles,
  storeCitationFiles,
  type CitationOptions,
  type CitationSummary,
} from './load/citations';
import { fillCoordinates } from './load/coordinates';
import { listFiles } from './load/files';
import { readOntologyFiles, storeOntologies } from './load/ontologies';
import { storePeople, type Changes } from './load/people';
import { aliasChangedPeople } from './load/person-aliases';
import { storePublications } from './load/publications';
import { stageFiles, type FileSummary, type Staged } from './load/stage';
import { storeThesaurus } from './load/thesaurus';
import { markStale, runDataMaps } from './maps/run';
import type { Problem, Report } from './records';

export interface ImportOptions extends CitationOptions {
  viewer: Viewer;
  /** What the log calls the files, in place of their paths. */
  name?: string;
  /** Accept a snapshot that withdraws more than a tenth of the people. */
  force?: boolean;
  /** The bundled script of a thread that reads files. Without it, one core reads them all. */
  readerScript?: string;
  onProblem?: Report;
  onProgress?: (step: string) => void;
}

export interface ImportResult {
  dryRun: boolean;
  files: FileSummary[];
  changes: Changes;
  /** One for each citation file. */
  citations: CitationSummary[];
  /** One for each OWL file. */
  ontologies: OntologyReport[];
  /** How many triples the data maps added, changed or removed. 0 for a dry run. */
  triples: number;
}

/** Carries a dry run's result out of the transaction, which throwing rolls back. */
class DryRun extends Error {
  constructor(readonly result: ImportResult) {
    super('dry run');
  }
}

// These have a record for each paper or person, so the import tracks which ones changed. The rest are small.
const TRACKED = ['Person', 'Authorship', 'InformationResource'];
const LARGE_CHANGE = 10_000;

const anyIn = (changes: Changes): boolean =>
  Object.values(changes).some((c) => c.added + c.changed + c.removed > 0);

async function readFiles(
  tx: Transaction,
  paths: string[],
  options: ImportOptions,
  report: Report,
  hasOthers: boolean,
): Promise<Staged> {
  let errors = 0;
  const count = (problem: Problem): void => {
    if (problem.severity === 'error') errors++;
    report(problem);
  };
  const staged = await stageFiles(
    tx,
    paths,
    count,
    options.onProgress ?? (() => undefined),
    options.readerScript,
  );
  await checkRepeatedKeys(tx, staged, count);
  if (errors > 0) {
    throw new CollegiumError(
      'bad-input',
      `Nothing was imported: correct the ${errors === 1 ? 'error' : `${errors} errors`} and try again.`,
    );
  }
  if (!hasOthers && staged.files.every(({ records }) => Object.keys(records).length === 0)) {
    const what = paths.length === 1 ? `${paths[0]} is not a` : 'none of the files is a';
    throw new CollegiumError('bad-input', `Nothing was imported: ${what} kind of feed that Collegium knows.`);
  }
  const people = staged.files.find(({ records }) => 'person' in records);
  if (people)
    await fillCoordinates(tx, (message) => report({ severity: 'warning', file: people.path, message }));
  return staged;
}

async function store(
  write: Write,
  staged: Staged,
  pushes: Push[],
  owlFiles: OntologyFile[],
  options: ImportOptions,
  report: Report,
): Promise<ImportResult> {
  options.onProgress?.('Storing records');
  const ontologies = await storeOntologies(write, owlFiles, report);
  if (!options.force) await refuseMassWithdrawal(write, staged);
  const people = await storePeople(write, staged);
  const thesaurus = await storeThesaurus(write, staged);
  const publications = await storePublications(write, staged);
  await reportWaitingRows(write, staged, report);
  const changes = { ...people, ...thesaurus, ...publications.changes };
  // Citation files find their authors in the graph, so even a dry run of them needs the maps.
  if (options.dryRun && pushes.length === 0)
    throw new DryRun({ dryRun: true, files: staged.files, changes, citations: [], ontologies, triples: 0 });

  if (anyIn(people) || anyIn(publications.changes)) await matchAllIfUnclaimed(write);
  const conceptsChanged = anyIn(thesaurus) || publications.newHeadings > 0;
  // A heading without an id finds its descriptor by name, and the thesaurus may now know that name.
  if (conceptsChanged)
    await markStale(
      write,
      'InformationResource',
      sql`SELECT id FROM publication WHERE '' = ANY (heading_uis)`,
    );
  await markStale(write, 'Person', sql`SELECT id FROM person JOIN changed_people USING (internal_username)`);
  const triples = await runDataMaps(write, {
    isWhole: (type) =>
      type === 'MeshDescriptor' ? conceptsChanged : !TRACKED.includes(type) && anyIn(people),
    onProgress: options.onProgress,
  });
  await aliasChangedPeople(write);
  const pushed = await storeCitationFiles(write, pushes, options, report);
  const result = { files: staged.files, changes, citations: pushed.citations, ontologies };
  if (options.dryRun) throw new DryRun({ dryRun: true, ...result, triples: 0 });
  options.onProgress?.('Updating derived data');
  return { dryRun: false, ...result, triples: triples + pushed.triples };
}

/** Loads files and folders in one transaction: the site shows all of the import or none of it. */
export async function importFeeds(
  db: Database,
  paths: readonly string[],
  options: ImportOptions,
): Promise<ImportResult> {
  const report = options.onProblem ?? (() => undefined);
  const { ontologies, others } = await readOntologyFiles(await listFiles(paths));
  const { pushes, feeds } = await readCitationFiles(others, options, report);
  const author = {
    viewer: options.viewer,
    source: 'import',
    summary: `Imported ${options.name ?? paths.join(', ')}`,
  };
  try {
    const result = await db.transaction(async (tx) => {
      const staged = await readFiles(tx, feeds, options, report, pushes.length + ontologies.length > 0);
      return changeWithin(tx, author, (write) => store(write, staged, pushes, ontologies, options, report));
    });
    if (result.triples > LARGE_CHANGE) {
      options.onProgress?.('Refreshing statistics');
      await tidyTables(db);
    }
    return result;
  } catch (error) {
    if (error instanceof DryRun) return error.result;
    throw error;
  }
}
