'use client';

import { useEffect, useSyncExternalStore, type ReactNode } from 'react';

// The pages of this visit. They are kept in the browser's tab and never reach the server.

interface Visited {
  url: string;
  title: string;
  /** The page without its tab. Of a page's tabs, the last one opened is kept. */
  path: string;
}

const MOST_KEPT = 100;

/** Each account has its own list, so that the titles of hidden pages do not outlast signing out. */
const keyOf = (userId: number | null): string => `collegium.visited.${userId}`;

function stored(userId: number | null): string {
  try {
    return sessionStorage.getItem(keyOf(userId)) ?? '[]';
  } catch {
    // The browser forbids storage.
    return '';
  }
}

export function RecordVisit({
  userId,
  title,
  path,
}: { userId: number | null } & Omit<Visited, 'url'>): ReactNode {
  useEffect(() => {
    const list = stored(userId);
    if (!list) return;
    const url = location.pathname;
    const earlier = (JSON.parse(list) as Visited[]).filter((page) => page.path !== path && page.url !== url);
    sessionStorage.setItem(
      keyOf(userId),
      JSON.stringify([{ url, title, path }, ...earlier].slice(0, MOST_KEPT)),
    );
  }, [userId, title, path]);
  return null;
}

const neverChanges = () => () => undefined;

export function VisitedPages({ userId }: { userId: number | null }): ReactNode {
  const list = useSyncExternalStore(
    neverChanges,
    () => stored(userId),
    () => '',
  );
  const pages = JSON.parse(list || '[]') as Visited[];
  if (pages.length === 0)
    return (
      <p className="empty">
        The profiles and networks that you open in this tab will be listed here. The list needs JavaScript.
      </p>
    );
  return (
    <ol className="plain-list">
      {pages.map(({ url, title }) => (
        <li key={url}>
          <a href={url}>{title}</a>
        </li>
      ))}
    </ol>
  );
}
