import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

const BIN = path.resolve(import.meta.dirname, '../bin/collegium.js');
const LOOPBACK_ONLY = new URL('../test/loopback-only.mjs', import.meta.url).href;

/** Starts the built `collegium`, with no settings but those given and the machine's choice of PostgreSQL. */
export function start(args: string[], settings: Record<string, string> = {}, bin = BIN) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(COLLEGIUM_(?!POSTGRES_BIN$)|DATABASE_)/.test(name),
  );
  const child = spawn(process.execPath, [bin, ...args], {
    env: {
      ...Object.fromEntries(inherited),
      NODE_ENV: 'production',
      NODE_OPTIONS: `--import=${LOOPBACK_ONLY}`,
      ...settings,
    },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  return {
    child,
    output,
    exited,
    /** Resolves with the match once the command has printed something, and fails if it ends first. */
    printed: (pattern: RegExp) =>
      new Promise<RegExpExecArray>((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(output.stdout + output.stderr);
          if (match) resolve(match);
        };
        child.stdout.on('data', look);
        child.stderr.on('data', look);
        look();
        void exited.then(() => reject(new Error(`collegium ${args[0]} ended early:\n${output.stderr}`)));
      }),
  };
}

/** Runs a command to its end, with `input` as its standard input. */
export function run(args: string[], settings = {}, input = '') {
  const command = start(args, settings);
  command.child.stdin.end(input);
  return command.exited;
}

/** Serves the production build on a free port. `url` is where it listens. */
export async function serve(settings: Record<string, string>, args: string[] = [], bin = BIN) {
  const server = start(['serve', '--port', '0', ...args], settings, bin);
  const [, base, listening] = await server.printed(/ready at ([^\s"]+)(?: \(listening at (\S+)\))?[\n"]/);
  const url = listening ?? base ?? '';
  return {
    ...server,
    url,
    /** Fetches a path, and does not follow redirects. */
    fetch: (target: string, init = {}) => fetch(url + target, { redirect: 'manual', ...init }),
    stop() {
      server.child.kill('SIGINT');
      return server.exited;
    },
  };
}
