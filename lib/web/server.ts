import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { countRequest, keepUsage } from '@/lib/admin/usage';
import { CollegiumError, messageOf, systemCode } from '@/lib/errors';
import { settings } from '@/lib/settings';
import { ADDRESS_HEADER, clientAddress } from './caller';
import { siteBasePath } from './links';
import { protectResponse } from './response-headers';
import { rewriteUrl } from './rewrite';
import { provideRuntime, REQUEST_HEADER, URL_HEADER, type Runtime } from './runtime';
import { isAnonymousCall, runShortcut, type Shortcut } from './shortcut';

export interface WebServer {
  /** The host and port served, as a URL. */
  origin: string;
  /** Starts answering with the site built in `folder`. Until then every request gets a 503. */
  open(
    folder: string,
    site: Omit<Runtime, 'replies'>,
    options: { dev: boolean; shortcuts: ReadonlyMap<string, Shortcut> },
  ): Promise<void>;
  /** Lets requests under way finish, for a few seconds. */
  close(): Promise<void>;
}

const GRACE_MS = 3_000;

function listenFailure(cause: unknown, host: string, port: number): CollegiumError {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Stop the program that has it, or choose another with --port.`,
    EACCES: `This user may not listen on port ${port}. Choose another with --port.`,
  };
  const message =
    reasons[systemCode(cause) ?? ''] ?? `Cannot listen on ${host}: ${messageOf(cause)}. Check --host.`;
  return new CollegiumError('unavailable', message, { cause });
}

/** Takes the port at once, so that a busy one is reported before anything else has started. */
export async function listen(host: string, port: number): Promise<WebServer> {
  let handle: http.RequestListener = (_request, response) => {
    response.writeHead(503, {
      'Content-Type': 'text/plain; charset=utf-8',
      'Retry-After': '2',
      Refresh: '2',
    });
    response.end('Collegium is starting.\n');
  };
  const server = http.createServer((request, response) => handle(request, response)).listen(port, host);
  await once(server, 'listening').catch((cause: unknown) => {
    throw listenFailure(cause, host, port);
  });
  const served = (server.address() as AddressInfo).port;
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  const { origin } = new URL(`http://${name.includes(':') ? `[${name}]` : name}:${served}`);
  let storeUsage: (() => Promise<void>) | undefined;
  return {
    origin,
    async open(folder, site, { dev, shortcuts }) {
      const replies: Runtime['replies'] = new Map();
      let requests = 0;
      provideRuntime({ ...site, replies });
      const { default: next } = await import('next');
      const app = next({ dir: folder, dev, hostname: host, port: served, httpServer: server, quiet: false });
      await app.prepare();
      const render = app.getRequestHandler();
      storeUsage = keepUsage(site.db);
      handle = (request, response) => {
        const number = String(++requests);
        request.headers[REQUEST_HEADER] = number;
        replies.set(
          number,
          response.once('close', () => replies.delete(number)),
        );
        request.url = rewriteUrl(request.url ?? '/', siteBasePath());
        request.headers[ADDRESS_HEADER] = clientAddress(request, settings().COLLEGIUM_TRUSTED_PROXIES);
        request.headers[URL_HEADER] = request.url;
        const asked = { url: request.url, headers: request.headers };
        response.once('finish', () => countRequest(asked, response.statusCode, site.baseUrl));
        protectResponse(request, response, site.baseUrl, dev);
        const shortcut = isAnonymousCall(request) && shortcuts.get(request.url.replace(/\?.*/, ''));
        void (shortcut ? runShortcut(shortcut, request, response, origin) : render(request, response));
      };
    },
    async close() {
      const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(cutOff);
      await storeUsage?.();
    },
  };
}
