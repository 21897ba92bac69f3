import { stem } from 'porter2';
import type { Transaction } from '@/lib/db/database';
import { sql } from '@/lib/db/sql';
import { GAP, joinedWords, tokensOf } from '@/lib/search/words';

// A word's postings say where it occurs, in five bytes each: a 31-bit place, made of the passage within its
// segment and the position within the passage, and a weight. Passages never change and their ids only grow, so
// postings are only appended. They carry no stamp: a passage counts only while a visible record names it.

export const POSTING_SIZE = 5;
export const POSITION_BITS = 17;
export const SEGMENT_SIZE = 2 ** (31 - POSITION_BITS);
const LAST_POSITION = 2 ** POSITION_BITS - 1;
// A posting's last byte holds the weight of its text in five bits, and the text's length in three.
const STEPS_PER_HALVING = 8;
const LENGTH_BITS = 3;
const LONG = 2 ** LENGTH_BITS - 1;
/** What a match is worth when the text, or the item of a list, says more than the phrase. */
const PARTIAL = 0.35;

export interface Text {
  value: string;
  weight: number;
}

/**
 * Keeps the order of weights but narrows their range, so that a minor topic counts for more than half a title and
 * a middle author for more than half a first one. That finds experts better.
 */
export const soften = (weight: number): number => weight ** 0.25;

function weightCode(weight: number, words: number): number {
  const steps = Math.min(31, Math.round(-STEPS_PER_HALVING * Math.log2(soften(weight))));
  return (steps << LENGTH_BITS) | Math.min(words, LONG);
}

/** What each value of a posting's last byte is worth to a phrase of so many words. */
export function weightsFor(words: number): Float32Array {
  return Float32Array.from(
    { length: 256 },
    (_, code) => 2 ** (-(code >> LENGTH_BITS) / STEPS_PER_HALVING) * ((code & LONG) <= words ? 1 : PARTIAL),
  );
}

/** Numbers new passages, and stores their postings a segment at a time. */
export class PostingWriter {
  /** For each word, places and weights in turn. */
  private pending = new Map<string, number[]>();

  constructor(
    private readonly tx: Transaction,
    public lastPassage: number,
  ) {}

  /** Call `flush` before the next `add`. */
  get isFull(): boolean {
    return (this.lastPassage + 1) % SEGMENT_SIZE === 0;
  }

  add(texts: readonly Text[]): number {
    const start = (++this.lastPassage % SEGMENT_SIZE) << POSITION_BITS;
    let position = 0;
    const post = (word: string, code: number): void => {
      const place = start | Math.min(position++, LAST_POSITION);
      const postings = this.pending.get(word);
      if (postings) postings.push(place, code);
      else this.pending.set(word, [place, code]);
    };
    for (const { value, weight } of texts) {
      const tokens = tokensOf(value);
      for (let from = 0, to = 0; from < tokens.length; from = to + 1, position++) {
        to = tokens.indexOf(GAP, from);
        if (to < 0) to = tokens.length;
        const code = weightCode(weight, to - from);
        for (let at = from; at < to; at++) post(tokens[at] ?? GAP, code);
      }
      for (const word of joinedWords(value)) post(word, weightCode(weight, tokens.length));
      position++;
    }
    return this.lastPassage;
  }

  async flush(): Promise<void> {
    if (this.pending.size === 0) return;
    const words = [...this.pending.keys()].sort();
    const lists = words.map((word) => this.pending.get(word) ?? []);
    this.pending = new Map();
    const bytes = Buffer.alloc(lists.reduce((sum, list) => sum + list.length / 2, 0) * POSTING_SIZE);
    let at = 0;
    const starts = lists.map((list) => {
      const start = at;
      for (let item = 0; item < list.length; item += 2) {
        at = bytes.writeInt32LE(list[item] ?? 0, at);
        bytes[at++] = list[item + 1] ?? 0;
      }
      return start;
    });
    await this.tx.run(sql`
      INSERT INTO search_word AS held (word, segment, stem, postings)
      SELECT word, ${Math.floor(this.lastPassage / SEGMENT_SIZE)}, nullif(stem, word),
        substring(${bytes}::bytea FROM start + 1 FOR stop - start)
      FROM unnest(${words}::text[], ${words.map((word) => stem(word))}::text[], ${starts}::integer[],
        ${[...starts.slice(1), at]}::integer[]) fresh (word, stem, start, stop)
      ON CONFLICT (word, segment) DO UPDATE SET postings = held.postings || excluded.postings`);
  }
}
