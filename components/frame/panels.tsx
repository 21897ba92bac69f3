import type { ReactNode } from 'react';

/** The body of every page: a header, a main panel, and a side panel that moves below it on narrow screens. */
export function Panels({
  header,
  side,
  children,
}: {
  header: ReactNode;
  side?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <>
      <div className="page-header">{header}</div>
      <div className="panels">
        <div>{children}</div>
        <div className="panel-side">{side}</div>
      </div>
    </>
  );
}
