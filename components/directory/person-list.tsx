import './directory.css';
import type { ReactNode } from 'react';
import type { PersonCard } from '@/lib/directory/person-card';
import { nameOf } from '@/lib/documents/document';
import { href } from '@/lib/web/links';
import { PersonTiles } from './person-tiles';

export function PersonList({ people }: { people: PersonCard[] }): ReactNode {
  return (
    <PersonTiles
      tiles={people.map(({ path, name, initials, photoUrl, title, units: [unit] }) => [
        href(path),
        name,
        [title, unit && nameOf(unit)].filter(Boolean).join('\n'),
        initials,
        photoUrl ?? '',
      ])}
    />
  );
}
