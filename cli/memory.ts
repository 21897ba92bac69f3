import { setFlagsFromString } from 'node:v8';

/** Trades a little speed for memory, in a command that runs for long. Call it before the database is opened. */
export function keepMemorySmall(): void {
  // On a large machine V8 would let garbage grow to three times the live heap before collecting it.
  setFlagsFromString('--heap-growing-percent=30');
  // Optimising Prisma's query compiler, which is WebAssembly, costs about 50 MB. Its plans are cached anyway.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
}
