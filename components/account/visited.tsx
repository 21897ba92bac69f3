'use client';

import { useEffect, useSyncExternalStore, type ReactNode } from 'react';

// The pages of this visit. They are kept in the browser's tab and never reach the server.

interface Visited {
  url: string;
  title: string;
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

export function RecordVisit({ userId, title }: { userId: number | null; title: string }): ReactNode {
  useEffect(() => {
    const list = stored(userId);
    if (!list) return;
    const url = location.pathname;
    const earlier = (JSON.parse(list) as Visited[]).filter((page) => page.url !== url);
    sessionStorage.setItem(keyOf(userId), JSON.stringify([{ url, title }, ...earlier].slice(0, MOST_KEPT)));
  }, [userId, title]);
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
