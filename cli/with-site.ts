import { constants } from 'node:os';
import { openSite, type OpenSite } from '@/lib/site/open';
import { packageRoot } from './package';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface SiteOptions {
  demo?: boolean;
  /** A signal is this command's ordinary end: it runs `stop`, and exits with 0. */
  stop?: () => Promise<void>;
}

/** Runs a command on the site. However it ends, a database server that nobody else uses is stopped. */
export async function withSite(
  work: (site: OpenSite) => Promise<void>,
  { demo, stop }: SiteOptions = {},
): Promise<void> {
  const opening = openSite({ packageRoot, demo });
  let interrupted: Promise<never> | undefined;
  const interrupt = async (signal: (typeof SIGNALS)[number]): Promise<never> => {
    await stop?.();
    // Leaving drops our connections, and PostgreSQL rolls back whatever they had begun.
    await opening.then((site) => site.abandon()).catch(() => undefined);
    process.exit(stop ? 0 : 128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, () => (interrupted ??= interrupt(signal)));
  const site = await opening;
  try {
    await work(site);
  } finally {
    await (interrupted ?? site.close());
  }
}
