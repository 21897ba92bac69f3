import type { ReactNode } from 'react';

export interface SectionProps {
  title: string;
  /** Beside the title, such as a count. */
  note?: ReactNode;
  id?: string;
  children: ReactNode;
}

/** A titled block of the main or side panel. */
export function Section({ title, note, id, children }: SectionProps): ReactNode {
  return (
    <section className="section" id={id}>
      <h2>
        {title}
        {note !== undefined && <span className="section-note"> {note}</span>}
      </h2>
      {children}
    </section>
  );
}
