import type { ReactNode } from 'react';

// One of our own photos is asked of the host that the reader used, which is the one that has their cookie.
const OWN_ORIGIN = /^https?:\/\/[^/]+(?=.*\/PhotoHandler\.ashx)/;

/** Always beside the person's name, so it says nothing to a screen reader. */
export function Avatar({ initials, photoUrl }: { initials: string; photoUrl?: string }): ReactNode {
  if (photoUrl) return <img className="avatar" src={photoUrl.replace(OWN_ORIGIN, '')} alt="" />;
  return (
    <span className="avatar" aria-hidden="true">
      {initials}
    </span>
  );
}
