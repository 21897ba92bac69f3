import type { ReactNode } from 'react';

export function EmptySite(): ReactNode {
  return (
    <p className="empty">
      There are no profiles yet. An administrator loads people and papers with{' '}
      <code>collegium import FOLDER</code>.
    </p>
  );
}
