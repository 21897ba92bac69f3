import { gzipSync } from 'node:zlib';
import sharp from 'sharp';

export const MB = 2 ** 20;

/** About `megabytes` of `unit` between a head and a tail, as gzip members, which cost nothing to repeat. */
export function packed(head: string, unit: string, megabytes: number, tail = ''): Buffer {
  const member = gzipSync(unit.repeat(Math.floor(MB / unit.length)));
  return Buffer.concat([gzipSync(head), ...Array<Buffer>(megabytes).fill(member), gzipSync(tail)]);
}

/** Records that differ, each with a text of 20,000 characters. */
export function records(
  write: (id: number, text: string) => string,
  megabytes: number,
  head = '',
  tail = '',
): Buffer {
  const text = 'Airways narrow in the cold. '.repeat(715);
  const count = Math.floor((megabytes * MB) / write(99_999, text).length);
  const members = Array.from({ length: count }, (_, id) => gzipSync(write(id, text), { level: 1 }));
  return Buffer.concat([gzipSync(head), ...members, gzipSync(tail)]);
}

/** A body of unknown length. */
export function streamed(megabytes: number): ReadableStream<Uint8Array> {
  const block = Buffer.alloc(MB, 'a,b\n');
  return new ReadableStream({ pull: (stream) => (megabytes-- > 0 ? stream.enqueue(block) : stream.close()) });
}

export function picture(side: number, progressive = false): Promise<Buffer> {
  return sharp({ create: { width: side, height: side, channels: 3, background: 'teal' } })
    .jpeg({ progressive, optimiseCoding: false })
    .toBuffer();
}

/** A small JPEG whose header claims another size. */
export async function claiming(side: number): Promise<Buffer> {
  const bytes = await picture(16);
  const frame = bytes.indexOf(Buffer.from([0xff, 0xc0]));
  for (const at of [5, 7]) bytes.writeUInt16BE(side, frame + at);
  return bytes;
}
