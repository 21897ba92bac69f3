export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export interface Call {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below `/api/v1`. */
  path: string;
  body?: object;
}

/** Calls the JSON API of the site whose base path is `root`. Every failure has a message fit to show. */
export async function call<Reply>(root: string, { method, path, body }: Call): Promise<Reply> {
  const content =
    body instanceof Blob
      ? { body }
      : body && { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
  const response = await fetch(`${root}/api/v1${path}`, { method, ...content }).catch(() => {
    throw new ApiError(
      'unreachable',
      'The site could not be reached, so nothing was saved. Check your connection and try again.',
    );
  });
  const reply = await response.json().catch(() => undefined);
  if (response.ok && reply) return reply;
  const {
    code = 'fault',
    message = 'Something went wrong on our side, and nothing was saved. Please try again.',
  } = reply?.error ?? {};
  const signedOut =
    'You have been signed out, so nothing was saved. Sign in again in another tab, then try once more here.';
  throw new ApiError(code, code === 'not-signed-in' ? signedOut : message);
}
