'use client';

import '@/components/ui/base.css';
import '@/components/ui/ui.css';
import '@/components/frame/frame.css';
import type { ReactNode } from 'react';
import { Failure } from '@/components/frame/failure';

/** Shown when the frame itself cannot be built, as when the database is away. */
export default function GlobalError({ error }: { error: Error }): ReactNode {
  return (
    <html lang="en">
      <body>
        <main className="container">
          <Failure error={error} />
        </main>
      </body>
    </html>
  );
}
