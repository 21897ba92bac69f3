import './finding.css';
import type { ReactNode } from 'react';

export interface WorkTextProps {
  id?: string;
  work: Record<'title' | 'authors' | 'venue' | 'date' | 'doi', string | null> & { pmid: number | null };
  note?: string | null;
}

export const titleOf = ({ title }: WorkTextProps['work']): string => title ?? 'Untitled publication';

/** A publication that has no page here yet, with a link to where it can be read. */
export function WorkText({ id, work, note }: WorkTextProps): ReactNode {
  const { authors, venue, date, doi, pmid } = work;
  const link = pmid
    ? { label: `PMID ${pmid}`, url: `https://pubmed.ncbi.nlm.nih.gov/${pmid}/` }
    : doi && { label: doi, url: `https://doi.org/${encodeURIComponent(doi).replaceAll('%2F', '/')}` };
  return (
    <p className="item-text work">
      <strong id={id}>{titleOf(work)}</strong>
      {authors && <span className="muted">{authors}</span>}
      <span className="muted">
        {[venue, date].flatMap((part) => (part ? `${part}. ` : [])).join('')}
        {link && (
          <a href={link.url} target="_blank" rel="noreferrer">
            {link.label}
          </a>
        )}
      </span>
      {note && (
        <span className="muted">
          <em>{note}</em>
        </span>
      )}
    </p>
  );
}
