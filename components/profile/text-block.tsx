import type { ReactNode } from 'react';
import type { ModuleProps } from '@/components/module';
import { Section } from '@/components/ui/section';
import { SiteText } from '@/components/ui/site-text';

/** The site's own words, from the page template: `options.text` in Markdown, under `options.title` if there is one. */
export function TextBlock({ options: { title, text } }: ModuleProps): ReactNode {
  if (!text) return null;
  const body = <SiteText text={text} />;
  return title ? <Section title={title}>{body}</Section> : body;
}
