import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { packageRoot } from './package';

const RESTART_MS = 10_000;
const GRACE_MS = 5_000;

/**
 * Runs `collegium worker` as a child process, so that jobs never hold up a request, and starts it again if it
 * fails. The child ends when its channel closes, and so cannot outlive this process. Returns what stops it.
 */
export function startSideWorker(args: string[]): () => Promise<void> {
  let child: ChildProcess;
  let restart: NodeJS.Timeout | undefined;
  const start = (): void => {
    child = fork(path.join(packageRoot, 'bin/collegium.js'), ['worker', ...args], { execArgv: [] });
    child.on('error', (error) => console.error(`The job worker cannot start: ${error.message}`));
    child.once('exit', () => (restart = setTimeout(start, RESTART_MS)));
  };
  start();
  return async () => {
    if (child.connected) {
      const cutOff = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
      child.disconnect();
      await once(child, 'exit');
      clearTimeout(cutOff);
    }
    child.removeAllListeners('exit');
    clearTimeout(restart);
  };
}
