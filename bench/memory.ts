import { readFileSync } from 'node:fs';
import type { Result } from './results';

/** The most memory that a running process has held, in MB. Linux only. */
export function peakMemory(pid: number | undefined): number | undefined {
  try {
    return (
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024 || undefined
    );
  } catch {
    return undefined;
  }
}

export function sizeResult(work: string, megabytes: number | undefined, budget: number): Result {
  if (megabytes === undefined) return { work, measured: 'not measurable here', budget: `${budget} MB` };
  return { work, measured: `${megabytes.toFixed(0)} MB`, budget: `${budget} MB`, holds: megabytes <= budget };
}

/** What a process holds now, with all that it has started, in MB. 0 except on Linux. */
export function currentMemory(pid: number | string | undefined): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return [...children].reduce((sum, child) => sum + currentMemory(child), own);
  } catch {
    return 0;
  }
}
