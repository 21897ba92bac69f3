import type { ReactNode } from 'react';

/** Schedules are in UTC, so the console gives every time that way. */
export function Moment({ at }: { at: Date }): ReactNode {
  const iso = at.toISOString();
  return <time dateTime={iso}>{`${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`}</time>;
}
