import { join } from 'node:path';
import { Command } from 'commander';
import { packageRoot } from '@/cli/package';
import { formatCount, showStep } from '@/cli/progress';
import { withSite } from '@/cli/with-site';
import { isCollegiumError } from '@/lib/errors';
import { importFeeds, type ImportResult } from '@/lib/feeds/import';
import type { FeedKind, Problem } from '@/lib/feeds/records';
import { describeReport } from '@/lib/ontology/owl/import';
import { OPERATOR } from '@/lib/security/viewer';

const NOUNS: Record<FeedKind, string> = {
  person: 'people',
  affiliation: 'positions',
  filterFlag: 'filter flags',
  user: 'accounts',
  personPublication: 'authorships',
  orcid: 'ORCID iDs',
  overview: 'overviews',
  award: 'awards',
  paper: 'papers',
  descriptor: 'descriptors',
  treeEntry: 'tree entries',
  semanticType: 'semantic types',
};

interface Flags {
  dryRun?: boolean;
  force?: boolean;
  json?: boolean;
  person?: string;
}

const MOST_PROBLEMS = 1_000;

function describeProblem({ severity, file, record, column, message }: Problem): string {
  return `${severity}: ${[file, record, column && `column ${column}`].filter(Boolean).join(', ')}: ${message}`;
}

function printSummary(
  { files, changes, citations, ontologies, triples, dryRun }: ImportResult,
  skipped: number,
): void {
  for (const { path, records } of files) {
    if (Object.keys(records).length === 0)
      console.log(`Skipped ${path}: not a kind of feed that Collegium knows.`);
  }
  for (const [kind, { added, changed, removed }] of Object.entries(changes)) {
    const read = files.reduce((sum, { records }) => sum + (records[kind as FeedKind] ?? 0), 0);
    const outcome = Object.entries({ added, changed, removed }).flatMap(([step, count]) =>
      count ? [`${formatCount(count)} ${step}`] : [],
    );
    console.log(
      `${formatCount(read).padStart(9)} ${NOUNS[kind as FeedKind]}: ${outcome.join(', ') || 'no change'}`,
    );
  }
  for (const { path, batch, summary } of citations) {
    const counts = Object.entries(summary).map(([status, count]) => `${formatCount(count)} ${status}`);
    console.log(`${path}: ${counts.join(', ')}${batch ? ` (batch ${batch})` : ''}`);
  }
  for (const report of ontologies) console.log(`${report.name}: ${describeReport(report).join(' ')}`);
  if (skipped > 0) console.log(`Records left out, for the reasons above: ${formatCount(skipped)}.`);
  console.log(dryRun ? 'Dry run: nothing was stored.' : `Done. ${formatCount(triples)} triples changed.`);
}

export const importCommand = new Command('import')
  .description('Load HR tables, PubMed XML, MeSH, OWL and citation files. Each file is known by its content.')
  .argument('<path...>', 'files or folders, gzipped or not, in any order')
  .option('--dry-run', 'check the files and report what would change, without storing anything')
  .option('--force', 'accept an HR snapshot that withdraws more than a tenth of the people')
  .option('--person <key>', 'the HR key or URI of an author of everything in the citation files')
  .option('--json', 'print the report as JSON')
  .action((paths: string[], { dryRun, force, json, person }: Flags) =>
    withSite(async ({ db }) => {
      const problems: Problem[] = [];
      const problemCounts = { error: 0, skipped: 0, warning: 0 };
      const onProblem = (problem: Problem): void => {
        if (++problemCounts[problem.severity] > MOST_PROBLEMS) return;
        problems.push(problem);
        if (!json) console.error(describeProblem(problem));
      };
      const printJson = (outcome: object): void =>
        console.log(JSON.stringify({ ...outcome, problemCounts, problems }, null, 2));
      try {
        const result = await importFeeds(db, paths, {
          viewer: OPERATOR,
          dryRun,
          force,
          person,
          readerScript: join(packageRoot, 'dist/reader.js'),
          onProblem,
          onProgress: showStep,
        });
        if (json) printJson({ ok: true, ...result });
        else printSummary(result, problemCounts.skipped);
      } catch (error) {
        if (json && isCollegiumError(error)) printJson({ ok: false, error: error.message });
        throw error;
      }
    }),
  );
