/** Prints each step of long work on standard error, with the seconds since the command began. */
export function showStep(step: string): void {
  console.error(`${process.uptime().toFixed(1).padStart(6)}s  ${step}`);
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');
