'use client';
import type { ReactNode } from 'react';
import { Avatar } from '@/components/ui/avatar';

type Tile = [link: string, name: string, lines: string, initials: string, photoUrl: string];

/** A client component, so that a page sends these few texts beside its HTML, and not each element a second time. */
export function PersonTiles({ tiles }: { tiles: Tile[] }): ReactNode {
  return (
    <ul className="people">
      {tiles.map(([link, name, lines, initials, photoUrl]) => (
        <li key={link}>
          <Avatar initials={initials} photoUrl={photoUrl} />
          <p>
            <a href={link}>{name}</a>
            {lines}
          </p>
        </li>
      ))}
    </ul>
  );
}
