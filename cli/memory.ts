import { setFlagsFromString } from 'node:v8';

/** Trades a little speed for memory, in a command that runs for long. */
export function keepMemorySmall(): void {
  // On a large machine V8 would let garbage grow to three times the live heap before collecting it.
  setFlagsFromString('--heap-growing-percent=30');
}
