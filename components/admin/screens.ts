import type { ConsoleRole } from '@/lib/admin/access';

/** The console's menu. A page belongs to one of these, and takes its role. */
export const SCREENS = {
  '/admin': { label: 'Overview', heading: 'Content', role: 'curators' },
  '/duplicates': { label: 'Duplicates', heading: 'Content', role: 'curators' },
} satisfies Record<string, { label: string; heading: Heading; role: ConsoleRole }>;

export const HEADINGS = ['Content', 'Data', 'Ontology', 'Site'] as const;

type Heading = (typeof HEADINGS)[number];
export type ScreenPath = keyof typeof SCREENS;
