import { Fragment, type ReactNode } from 'react';

export interface PagerProps {
  /** What is paged, to tell several pagers apart. */
  label: string;
  /** From 1. */
  page: number;
  pageSize: number;
  total: number;
  hrefOf(page: number): string;
}

export function Pager({ label, page, pageSize, total, hrefOf }: PagerProps): ReactNode {
  const last = Math.max(1, Math.ceil(total / pageSize));
  if (last === 1 && page === 1) return null;
  const shown = [...new Set([1, page - 1, page, page + 1, last])].filter(
    (number) => number >= 1 && number <= last,
  );
  return (
    <nav className="pager" aria-label={`Pages of ${label}`}>
      {page > 1 && (
        <a href={hrefOf(Math.min(page - 1, last))} rel="prev">
          ← Previous
        </a>
      )}
      {shown.map((number, index) => (
        <Fragment key={number}>
          {number - (shown[index - 1] ?? 0) > 1 && <span aria-hidden="true">…</span>}
          <a
            href={hrefOf(number)}
            aria-label={`Page ${number}`}
            aria-current={number === page ? 'page' : undefined}
          >
            {number}
          </a>
        </Fragment>
      ))}
      {page < last && (
        <a href={hrefOf(page + 1)} rel="next">
          Next →
        </a>
      )}
    </nav>
  );
}
