'use client';

import type { ReactNode } from 'react';

export function PrintButton(): ReactNode {
  return (
    <button className="button primary" onClick={() => window.print()}>
      Print or save as PDF
    </button>
  );
}
