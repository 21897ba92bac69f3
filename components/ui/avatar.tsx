import type { ReactNode } from 'react';

/** Always beside the person's name, so it says nothing to a screen reader. */
export function Avatar({ initials, photoUrl }: { initials: string; photoUrl?: string }): ReactNode {
  if (photoUrl) return <img className="avatar" src={photoUrl} alt="" />;
  return (
    <span className="avatar" aria-hidden="true">
      {initials}
    </span>
  );
}
