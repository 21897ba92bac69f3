import type { ReactNode } from 'react';

export interface Tab {
  label: string;
  href: string;
  isCurrent: boolean;
}

/** Links, not a widget: each tab has its own address and needs no script. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <a key={tab.href} href={tab.href} aria-current={tab.isCurrent ? 'page' : undefined}>
          {tab.label}
        </a>
      ))}
    </nav>
  );
}
