import './directory.css';
import type { ReactNode } from 'react';
import { Avatar } from '@/components/ui/avatar';
import type { PersonCard } from '@/lib/directory/person-card';
import { nameOf } from '@/lib/documents/document';
import { href } from '@/lib/web/links';

export function PersonList({ people }: { people: PersonCard[] }): ReactNode {
  return (
    <ul className="people">
      {people.map(({ node, path, name, initials, photoUrl, title, units: [unit] }) => (
        <li key={node}>
          <Avatar initials={initials} photoUrl={photoUrl} />
          <p>
            <a href={href(path)}>{name}</a>
            {[title, unit && nameOf(unit)].filter(Boolean).join('\n')}
          </p>
        </li>
      ))}
    </ul>
  );
}
