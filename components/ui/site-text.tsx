import type { ReactNode } from 'react';

/** Markdown that an admin wrote. HTML in it stays text, and a link that could run a script loses its address. */
export async function SiteText({ text }: { text: string }): Promise<ReactNode> {
  const { micromark } = await import('micromark');
  // The page has its own first heading.
  const html = micromark(text).replace(/<(\/?)h1>/g, '<$1h2>');
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}
