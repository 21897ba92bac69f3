'use client';

import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { useWorkspace } from '@/components/edit/workspace';

/** Reads the page again after each change, an undo from the message bar included. */
export function RefreshOnChange(): ReactNode {
  const { revision } = useWorkspace();
  const router = useRouter();
  useEffect(() => {
    if (revision) router.refresh();
  }, [router, revision]);
  return null;
}
