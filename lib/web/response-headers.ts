import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { settings } from '@/lib/settings';

export function sessionCookieName(baseUrl: string): string {
  return `${baseUrl.startsWith('https:') ? '__Host-' : ''}collegium.session`;
}

const originOf = (url = ''): string => /^https?:\/\/[^/]+/.exec(url)?.[0].replace(/\{\w+\}/g, '*') ?? '';

function contentSecurityPolicy(url: string, baseUrl: string, isDev: boolean): string {
  const { COLLEGIUM_LOGO_URL, COLLEGIUM_MAP_TILES } = settings();
  const images = [baseUrl, COLLEGIUM_LOGO_URL, COLLEGIUM_MAP_TILES].map(originOf).join(' ').trim();
  // Direct2Experts peers show our results in a frame.
  const isFramed = url.startsWith('/directservice.aspx');
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString('base64')}'${isDev ? " 'unsafe-eval'" : ''}`,
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob: ${images}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    `frame-ancestors ${isFramed ? '*' : "'self'"}`,
  ].join('; ');
}

/** The headers that every reply gets, whichever route makes it. */
export function protectResponse(
  request: IncomingMessage,
  response: ServerResponse,
  baseUrl: string,
  isDev: boolean,
): void {
  const url = request.url ?? '/';
  response.setHeader('X-Content-Type-Options', 'nosniff');
  if (url.startsWith('/_next/static/')) return;
  // Next.js takes the nonce for its scripts from this header of the request.
  const policy = (request.headers['content-security-policy'] = contentSecurityPolicy(url, baseUrl, isDev));
  response.setHeader('Content-Security-Policy', policy);
  response.setHeader('Referrer-Policy', 'strict-origin-when-cross-origin');

  if (!request.headers.authorization && !request.headers.cookie?.includes(sessionCookieName(baseUrl))) return;
  const writeHead = response.writeHead.bind(response);
  response.writeHead = ((...args: Parameters<typeof writeHead>) => {
    response.setHeader('Cache-Control', 'private, no-store');
    return writeHead(...args);
  }) as typeof response.writeHead;
}
