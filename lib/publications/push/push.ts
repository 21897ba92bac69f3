import { changeAs, type SignedIn } from '@/lib/accounts/signed-in';
import type { SiteReader } from '@/lib/documents/reader';
import { runDataMaps } from '@/lib/feeds/maps/run';
import { tidyTables, type Write } from '@/lib/graph/write';
import { readCitations } from '@/lib/publications/formats';
import type { Reading } from '@/lib/publications/formats/entry';
import { spendAllowance } from '@/lib/security/rate-limit';
import { settings } from '@/lib/settings';
import { guessWarning, type Bytes } from '@/lib/text/decode';
import { senderOf } from './known';
import type { Person } from './people';
import { planPush } from './plan';
import { outcomesOf, reportPush, summaryOf, type Outcome, type PushReport } from './report';
import { storePush } from './store';

export interface Push {
  /** What the list of batches calls it. */
  name: string;
  /** Emptied once stored, which frees their memory for the indexes and networks that follow. */
  readings: Reading[];
  /** An author of every record. */
  person?: Person;
}

interface Written {
  batch: number;
  outcomes: Outcome[];
}

async function storeBatch(
  write: Write,
  reader: SiteReader,
  { name, readings, person }: Push,
): Promise<Written> {
  const steps = await planPush({ ...reader, db: write }, readings, person);
  const { id: batch } = await write.prisma.pushBatch.create({
    data: { sender: senderOf(write.viewer), name, person: person?.node, ...summaryOf(steps) },
  });
  await storePush(write, reader.ontology, steps, batch);
  return { batch, outcomes: outcomesOf(readings.splice(0), steps) };
}

/** Plans and stores one batch, while the writer has its turn. */
export async function writePush(
  write: Write,
  reader: SiteReader,
  push: Push,
): Promise<Written & { triples: number }> {
  return { ...(await storeBatch(write, reader, push)), triples: await runDataMaps(write) };
}

/** Below this many triples, PostgreSQL's own upkeep is soon enough. */
const LARGE_PUSH = 200_000;

export interface PushOptions extends Partial<Pick<Push, 'name' | 'person'>> {
  dryRun?: boolean;
}

/** Takes in a citation file from an account. The whole of it is read before any other writer is made to wait. */
export async function pushFile(
  session: SignedIn,
  bytes: Bytes,
  { name, person, dryRun }: PushOptions = {},
): Promise<PushReport> {
  const { COLLEGIUM_PUSHES_PER_MINUTE: most, COLLEGIUM_MAX_PUSH_BYTES: mostBytes } = settings();
  await spendAllowance(
    session.db,
    { activity: 'pushes', most, seconds: 60 },
    `user ${session.viewer.userId}`,
  );
  let warning: string | undefined;
  const onGuess = (example: string): string => (warning = guessWarning(example));
  const { format, readings } = await readCitations(bytes, { source: name ?? 'The file', onGuess }, mostBytes);
  if (dryRun)
    return {
      ...(await reportPush(session, outcomesOf(readings, await planPush(session, readings, person)), null)),
      warning,
    };
  const push = { name: name ?? format, readings, person };
  const { batch, outcomes, triples } = await changeAs(
    session,
    `Pushed ${push.name}`,
    (write) => writePush(write, session, push),
    'push',
  );
  if (triples > LARGE_PUSH) await tidyTables(session.db);
  return { ...(await reportPush(session, outcomes, batch)), warning };
}
