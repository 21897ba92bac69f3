'use client';

import type { ReactNode } from 'react';

/** The digest finds the fault in the server's log. Its message is never sent to the browser. */
export function Failure({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <div className="page-header">
      <title>Something went wrong</title>
      <h1>Something went wrong</h1>
      <p className="lead">This page could not be shown. The fault is ours, and it may pass in a moment.</p>
      {error.digest && <p className="muted small">If you report it, please quote {error.digest}.</p>}
      <button className="button primary" onClick={() => location.reload()}>
        Try again
      </button>
    </div>
  );
}
