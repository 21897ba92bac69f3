import { crc32 } from 'node:zlib';
import type { Transaction } from '@/lib/db/database';
import type { Ontology } from '@/lib/ontology/ontology';
import { fold } from '@/lib/text/fold';
import type { Audiences } from './audiences';
import { soften, type PostingWriter, type Text } from './postings';
import { FULL_WEIGHT, NODE, PASSAGE, patchBlock, readBlock, type PackedRecord } from './records';
import type { Source } from './sources';

export interface Indexer {
  tx: Transaction;
  ontology: Ontology;
  audiences: Audiences;
  postings: PostingWriter;
}

/** A computed link, such as a person's concept, only restates the papers, which count already. */
const COMPUTED = 0.1;

/** The text by which labels are ordered. */
export function sortLabel(label: string): string {
  return fold(label)
    .replace(/[^\p{L}\p{N} ,]/gu, '')
    .replaceAll(',', '\t')
    .trim();
}

/** Two numbers, of five characters each, that never order two labels against their `sortLabel`s. */
function orderOf(label: string): [number, number] {
  const alphabet = '\t 0123456789abcdefghijklmnopqrstuvwxyz';
  const start = sortLabel(label.slice(0, 100)).slice(0, 10);
  const digits = [...start].map((character) => alphabet.indexOf(character) + 1 || alphabet.length + 1);
  // Letters of other scripts share the last digit, so whatever follows one must not decide.
  const foreign = digits.indexOf(alphabet.length + 1);
  if (foreign >= 0) digits.length = foreign + 1;
  const number = (from: number): number =>
    [0, 1, 2, 3, 4].reduce((sum, at) => sum * (alphabet.length + 2) + (digits[from + at] ?? 0), 0);
  return [number(0), number(5)];
}

function entityRecords({ ontology, audiences }: Indexer, sources: readonly Source[]): PackedRecord[] {
  const [type, label] = [ontology.id('rdf:type'), ontology.id('rdfs:label')];
  return sources.flatMap(({ node, values, treatment }): PackedRecord[] => {
    const typed = treatment.class && values.find(({ predicate }) => predicate === type);
    if (!typed) return [];
    const audience = audiences.idOf(typed);
    // A label that is more private than its node must not show through the order of the hits.
    const name = values.find((value) => value.predicate === label && audiences.idOf(value) === audience);
    return [[node, audience, ontology.id(treatment.class ?? ''), ...orderOf(name?.text ?? 'Untitled')]];
  });
}

function linkRecords({ audiences }: Indexer, sources: readonly Source[]): PackedRecord[] {
  const records: PackedRecord[] = [];
  for (const { node, values, treatment } of sources) {
    for (const value of values) {
      const weight = treatment.weights.get(value.predicate);
      if (value.text !== null || weight === undefined) continue;
      const strength = Math.ceil(
        weight * soften(value.weight) * (value.isComputed ? COMPUTED : 1) * FULL_WEIGHT,
      );
      records.push([node, audiences.idOf(value), value.object, value.predicate, strength]);
    }
  }
  return records;
}

function passagesOf({ values, treatment }: Source, audiences: Audiences): Map<number, Text[]> {
  const passages = new Map<number, Text[]>();
  for (const value of values) {
    const weight = (treatment.weights.get(value.predicate) ?? 0) * value.weight;
    if (value.text === null || weight === 0) continue;
    const audience = audiences.idOf(value);
    const texts = passages.get(audience) ?? [];
    texts.push({ value: value.text, weight });
    passages.set(audience, texts);
  }
  return passages;
}

/** Text that has only been hidden or shown keeps its passage, and so its postings. */
async function passageRecords(
  { audiences, postings }: Indexer,
  sources: readonly Source[],
  held: readonly PackedRecord[],
): Promise<PackedRecord[]> {
  const reusable = new Map(
    held.map((record) => [`${record[NODE]} ${record[PASSAGE.digest]}`, record[PASSAGE.id]]),
  );
  const records: PackedRecord[] = [];
  for (const source of sources) {
    for (const [audience, texts] of passagesOf(source, audiences)) {
      const digest = texts.reduce((sum, { value, weight }) => crc32(`${weight} ${value}\0`, sum), 0) | 0;
      const key = `${source.node} ${digest}`;
      if (postings.isFull) await postings.flush();
      records.push([source.node, audience, reusable.get(key) ?? postings.add(texts), digest, source.year]);
      reusable.delete(key);
    }
  }
  return records;
}

/** Brings the records of `nodes`, which share a block, up to date with what was read about them. */
export async function indexBlock(
  indexer: Indexer,
  block: number,
  nodes: ReadonlySet<number>,
  sources: readonly Source[],
): Promise<void> {
  const { tx, audiences } = indexer;
  await audiences.learn(sources.flatMap(({ values }) => values));
  const builders = [
    ['entity', entityRecords],
    ['link', linkRecords],
    ['passage', passageRecords],
  ] as const;
  for (const [kind, build] of builders) {
    const held = await readBlock(tx, kind, block);
    await patchBlock(tx, { kind, block, held }, nodes, await build(indexer, sources, held.records));
  }
}
