import type { ReactNode } from 'react';
import { href } from '@/lib/web/links';
import { PageHead } from './page-head';

export function NotFound(): ReactNode {
  return (
    <div className="page-header">
      <PageHead title="Page not found" />
      <h1>There is nothing at this address</h1>
      <p className="lead">The link may be mistyped, or the page may no longer be on this site.</p>
      <p className="actions">
        <a className="button primary" href={href('/people')}>
          Browse people
        </a>
        <a className="button" href={href('/')}>
          Home page
        </a>
      </p>
    </div>
  );
}
