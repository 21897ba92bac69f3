import { z } from 'zod';
import { sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { nodeUri } from '@/lib/graph/model';
import type { Reading } from '@/lib/publications/formats/entry';
import { nodeOfRecord } from '@/lib/publications/identity/records';
import { visibleTo } from '@/lib/security/stamp';
import type { Step } from './plan';

export const summarySchema = z.object({ added: z.int(), matched: z.int(), failed: z.int() });

export const reportSchema = z.object({
  batch: z.int().nullable().describe('The id by which to undo this. Null for a dry run'),
  parsed: z.boolean(),
  warning: z.string().optional().describe('Set when the file’s encoding had to be guessed'),
  summary: summarySchema,
  records: z.array(
    z.object({
      index: z.int().describe('From 1'),
      status: z.enum(['added', 'matched', 'failed']),
      uri: z.string().nullable().describe('Null unless the publication has a page that the caller may see'),
      title: z.string().nullable(),
      year: z.int().nullable(),
      firstAuthor: z.string().nullable().describe('The family name'),
      message: z.string().nullable(),
    }),
  ),
});

export type PushReport = z.infer<typeof reportSchema>;

export function summaryOf(steps: readonly Step[]): PushReport['summary'] {
  const summary = { added: 0, matched: 0, failed: 0 };
  for (const { status } of steps) summary[status]++;
  return summary;
}

/** Describes each record in the sender's own words, so that a match tells nothing of what is stored. */
export async function reportPush(
  { db, ontology, viewer, baseUrl }: SiteReader,
  readings: readonly Reading[],
  steps: readonly Step[],
  batch: number | null,
): Promise<PushReport> {
  const typedNodes = steps.map(({ typedNode, record }) => typedNode ?? record?.typedNode ?? null);
  const rows = await db.rows<{ place: number; node: number }>(sql`
    SELECT place, n.id AS node
    FROM unnest(${steps.map(({ record }) => record?.id ?? null)}::integer[], ${typedNodes}::integer[]) WITH ORDINALITY step (id, typed, place)
      LEFT JOIN publication p USING (id)
      JOIN node n ON n.id = coalesce(typed, ${nodeOfRecord(ontology.id('vivo:InformationResource'))}) AND ${visibleTo(viewer, 'n')}`);
  const uris = new Map(rows.map(({ place, node }) => [place, nodeUri(baseUrl, node)]));
  const records = steps.map(({ status, notes }, at) => {
    const reading = readings[at];
    const paper = reading && 'paper' in reading ? reading.paper : undefined;
    return {
      index: at + 1,
      status,
      uri: uris.get(at + 1) ?? null,
      title: (reading && 'fault' in reading ? reading.title?.slice(0, 500) : paper?.title) ?? null,
      year: paper?.date ? Number(paper.date.slice(0, 4)) : null,
      firstAuthor: paper?.authors[0]?.lastName ?? null,
      message: notes.join(' ') || null,
    };
  });
  return { batch, parsed: true, summary: summaryOf(steps), records };
}
