import { parentPort } from 'node:worker_threads';
import { serveReads } from '@/lib/feeds/load/reader-thread';

if (parentPort) await serveReads(parentPort);
